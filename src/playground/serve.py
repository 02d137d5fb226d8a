"""Serve the built playground on localhost: serve.py PORT"""
import functools
import http.server
import sys
from pathlib import Path

SITE = Path(__file__).resolve().parents[2] / "build-playground/site"


def server(port: int, site: Path = SITE) -> http.server.ThreadingHTTPServer:
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=str(site))
    return http.server.ThreadingHTTPServer(("127.0.0.1", port), handler)


def main(port: str) -> None:
    try:
        listening = server(int(port))
        print(f"Open http://localhost:{listening.server_port}/  (Ctrl-C stops it)", flush=True)
        listening.serve_forever()
    except (OSError, OverflowError, ValueError) as error:
        print(f"cannot serve on port {port}: {error}; set PORT", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        pass


if __name__ == "__main__":
    main(sys.argv[1])
