package option

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/require"
)

func TestLimitedEndsWorkThatIgnoresItsContext(t *testing.T) {
	for work, want := range map[time.Duration]error{time.Minute + grace/2: nil, time.Hour: context.DeadlineExceeded} {
		synctest.Test(t, func(t *testing.T) {
			command := Limited(&cobra.Command{SilenceErrors: true, SilenceUsage: true, RunE: func(*cobra.Command, []string) error {
				time.Sleep(work)
				return nil
			}})
			command.SetArgs([]string{"--time-limit", "1m"})
			began := time.Now()
			require.Equal(t, want, command.Execute())
			require.Less(t, time.Since(began), time.Minute+time.Second)
			time.Sleep(work)
		})
	}
}
