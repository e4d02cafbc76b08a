//go:build !unix

package benchmark

import "os"

func peakBytes(*os.ProcessState) int64 { return 0 }
