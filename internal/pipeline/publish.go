package pipeline

import (
	"github.com/westbench/westbench/internal/publish/figure"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/outdir"
)

// Output says where figures and results go. The zero value draws and writes nothing.
type Output struct {
	Dir     outdir.Dir
	Formats []canvas.Format // beside SVG
	Plain   figure.Width    // of the figures for a manuscript; 0 draws none
	Compare bool            // with what Dir holds, in place of writing
}

// prepare finds out, before any work is done, whether the folder would be refused.
func (out Output) prepare(executor *Executor) error {
	if out.Dir == "" || out.Compare || executor.Shard.Of > 0 {
		return nil
	}
	return out.Dir.Prepare()
}

func (o *Outcome) publish(source Source, out Output) (err error) {
	switch complete := len(o.Failures) == 0; {
	case out.Dir == "":
	case out.Compare && complete:
		o.Differences, err = out.Dir.Compare(o.Results, len(source.Names) == 0)
	case !out.Compare && len(o.Results) > 0:
		err = out.Dir.Write(o.Results, complete && source.allAsPublished())
	}
	return err
}
