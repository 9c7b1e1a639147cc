package clients_test

import (
	"flag"
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"
)

var earlierWheel = flag.String("wheel", "", "an earlier release's wheel ssmp, to time beside this one")

// timedSolve prints the processor time of one solve, after another has loaded what it needs.
const timedSolve = `import ssmp, sys, time
edges = ssmp.connect().sql("SELECT i // 3 AS src, (i // 24 * 8 + hash(i) % 12)::BIGINT AS dst FROM range(?) t(i)",
                           params=[int(sys.argv[1])]).df()
ssmp.solve(edges[:100])
start = time.process_time()
ssmp.solve(edges)
print(time.process_time() - start)`

func BenchmarkEveryTableInPython(b *testing.B) {
	if *earlierWheel == "" {
		b.Skip("needs -wheel")
	}
	earlier, folder := python(b, "pandas"), b.TempDir()
	earlier.run(b, ".", "-m", "zipfile", "--extract", *earlierWheel, folder)
	earlier.env = []string{"PYTHONPATH=" + folder}
	for _, ties := range []int{5_000, 3_000_000} {
		b.Run(fmt.Sprint(ties), func(b *testing.B) {
			var times [2][]time.Duration
			for b.Loop() {
				for i, p := range []program{pythonWithPackage(b), earlier} {
					printed := p.run(b, built, "-c", timedSolve, fmt.Sprint(ties))
					seconds := must(strconv.ParseFloat(strings.TrimSpace(printed), 64))(b)
					times[i] = append(times[i], time.Duration(seconds*float64(time.Second)))
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(median(times[0]), "cpu-s/now")
			b.ReportMetric(median(times[1]), "cpu-s/earlier")
			b.ReportMetric(median(times[0])/median(times[1]), "cpu-ratio")
		})
	}
}
