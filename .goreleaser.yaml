version: 2
project_name: caa
builds:
  - main: ./cmd/caa
    env: [CGO_ENABLED=0]
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath]
    ldflags: ["-s -w -X github.com/connected-assignment/caa/internal/cli.stampedVersion=v{{ .Version }}"]
    mod_timestamp: "{{ .CommitTimestamp }}"
archives:
  - formats: [tar.gz]
    format_overrides: [{goos: windows, formats: [zip]}]
    files: [LICENSE, README.md, docs, "testdata/*.csv", "testdata/*.json", "testdata/*.nwk"]
checksum:
  name_template: checksums.txt
