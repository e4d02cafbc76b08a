// Package option has the types of flag that the commands share, so that a flag means the same everywhere.
package option
