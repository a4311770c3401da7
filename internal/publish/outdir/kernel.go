package outdir

import (
	"slices"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/model/experiment"
)

// kernelCardFile is the scorecard of the built-in experiments on a real kernel. They need QEMU, so they are stored
// apart, and a command that does not run them leaves their files as they are. The report shows both scorecards.
const kernelCardFile = resultsDir + "/" + experiment.Kernel + "/scorecard.json"

func onKernel(e scorecard.Experiment) bool { return e.PaperID() == experiment.Kernel }

// addKernelCard adds the kernel's stored results, if there are any, to a scorecard.
func (d Dir) addKernelCard(card *scorecard.Scorecard) error {
	stored, _, err := d.readCard(kernelCardFile)
	if err != nil {
		return err
	}
	for _, e := range stored.Experiments {
		card.Merge(e, stored.ClaimsOf(e.ID))
	}
	return nil
}

// cardFiles splits a scorecard into its two files. The kernel's is among them only if one of the results belongs in it.
func cardFiles(card *scorecard.Scorecard, results []Result) ([]file, error) {
	main, kernel := &scorecard.Scorecard{Papers: card.Papers}, &scorecard.Scorecard{}
	for _, e := range card.Experiments {
		part := main
		if onKernel(e) {
			part = kernel
		}
		part.Experiments, part.Claims = append(part.Experiments, e), append(part.Claims, card.ClaimsOf(e.ID)...)
	}
	data, err := main.Marshal()
	files := []file{{scorecardFile, data}}
	if err != nil || !slices.ContainsFunc(results, func(r Result) bool { return onKernel(r.experiment) }) {
		return files, err
	}
	data, err = kernel.Marshal()
	return append(files, file{kernelCardFile, data}), err
}
