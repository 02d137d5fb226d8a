name: test
on: [push, pull_request]
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v7
      - run: ./build.sh test
      - uses: ./
        with:
          command: quiz
          arguments: -- python3 tests/port/port.py answer
