name: Release

on:
  release:
    types: [published]

permissions:
  contents: write

jobs:
  zip:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: gh release upload "$GITHUB_REF_NAME" "$(script/release)"
        env:
          GH_TOKEN: ${{ github.token }}
