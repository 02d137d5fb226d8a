# Publishes the playground. In the repository's settings, set the source of Pages to GitHub Actions.
name: pages
on:
  push:
    branches: [main]
  workflow_dispatch:
permissions:
  contents: read
concurrency:
  group: pages
jobs:
  build:
    runs-on: ubuntu-latest
    container: debian:12 # the compiler that the browser tests use
    timeout-minutes: 10
    steps:
      - run: >
          apt-get update -qq && apt-get install -y -qq --no-install-recommends
          ca-certificates git cmake make python3 libstb-dev clang lld llvm wasi-libc libclang-rt-dev-wasm32
      - uses: actions/checkout@v7
      - run: cmake -S . -B build-playground --toolchain packaging/wasm.cmake
      - run: cmake --build build-playground --parallel "$(nproc)"
      - uses: actions/upload-pages-artifact@v5
        with:
          path: build-playground/site
  deploy:
    needs: build
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
