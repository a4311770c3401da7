package ns2

// This file has the recoveries of the Westwood authors' ns-2 modules; package tcp says how they differ.
// None heeds the option FirstWindowFix, or flags the first segment after a cut.

func startModule(s *sender) *fastRecovery {
	r := startFastRecovery(s)
	r.inflatesLate, s.options.FirstWindowFix, s.cutFlag = true, false, 0
	return r
}

func startUCLA(s *sender) recovery {
	s.options.LimitedTransmit, s.options.OneCutPerWindow, s.options.FastRecovery = false, false, false
	return reno{startModule(s)}
}

func startUCLANewReno(s *sender) recovery { return newReno{startModule(s)} }

type bari struct{ newReno }

func startBari(s *sender) recovery { return bari{newReno{startModule(s)}} }

func (r bari) onTimeout(s *sender) {
	r.recovering = false
	s.timeOut()
}
