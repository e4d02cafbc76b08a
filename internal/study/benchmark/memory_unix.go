//go:build unix

package benchmark

import (
	"os"
	"runtime"
	"syscall"
)

func peakBytes(process *os.ProcessState) int64 {
	usage, ok := process.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	peak := int64(usage.Maxrss) //nolint:unconvert // It is an int32 on some platforms.
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak << 10
}
