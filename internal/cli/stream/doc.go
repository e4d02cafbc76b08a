// Package stream opens what a command reads and writes: files, stdin and stdout.
package stream
