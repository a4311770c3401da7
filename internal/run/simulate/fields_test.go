package simulate_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/netsim/queue"
	"github.com/westbench/westbench/variants"
)

func runWith(t *testing.T, file string, set ...string) result.Result {
	t.Helper()
	sc, err := load.New(variants.Builtin(), load.Options{Set: set}).Scenario(file)
	if err != nil {
		t.Fatal(err)
	}
	result, err := simulate.Run(t.Context(), sc, variants.Builtin())
	if err != nil {
		t.Fatal(err)
	}
	return result
}

const (
	withRED      = `links.radio.loss=null & links.radio.red={min: 3, max: 6, weight: 0.01}`
	withTwoState = `links.radio.loss={twoState: {good: duration: "1s", bad: {duration: "0.1s", rate: 0.3}}}`
	withWifi     = `links.radio.loss=null & links.radio.wifi={distance: 35}`
	withPareto   = `udp.u.pattern=pareto`
	withSteps    = `udp.u.steps=[{at: "10s", rate: "1Mbps"}]`
	withSettling = `measure.m.stat=settling & measure.m.target=4`
	withWalk     = `links.radio.walk={min: "1Mbps", max: "4Mbps"}`
	withReorder  = `links.radio.reorder={rate: "1%", delay: "8ms"}`
	withFQ       = `links.radio.loss=null & links.radio.fqCodel={}`
	withSizes    = `flows.a.size=5000 & flows.b.size=1GB & measure.m={of: "transfers", flows: ["a", "b"]}`
	withPoisson  = `flows.b.size=9000 & flows.b.poisson={perSecond: 1}`
	withTable    = `flows.b.poisson={perSecond: 1, sizes: "table", table: [{size: 1000, share: 0.5}, {size: 9000, share: 1}]}`
	lostSYN      = `links.radio.loss={drop: [0, 1, 2, 3, 4, 5]}`
)

// changes has, for each field of the schema, the overrides that prepare it and last the one that changes it.
var changes = map[string]string{
	"Scenario.duration": `duration=50s`, "Scenario.profile": `profile="ns-2.26"`, "Scenario.seed": `seed=2`,
	"Flow.tcp": `flows.b.tcp.segment=500`, "Flow.jitter": `flows.b.jitter.start=1s`,

	"CommonOptions.segment": `tcp.segment=500`, "CommonOptions.window": `tcp.window=3`, "CommonOptions.initialWindow": `tcp.initialWindow=4`,
	"CommonOptions.timestamps": `tcp.timestamps=true`, "CommonOptions.delayedAck": `tcp.delayedAck=true`,
	"CommonOptions.ackDelay": `tcp.delayedAck=true & tcp.ackDelay=20ms`, "CommonOptions.tick": `tcp.tick=100ms`,
	"CommonOptions.minRto": `tcp.minRto=1s`, "CommonOptions.maxRto": `tcp.maxRto=0.2s`, "CommonOptions.initialRto": lostSYN + ` & tcp.initialRto=1s`,
	"CommonOptions.handshake": `tcp.handshake=false`, "NS2Options.headers": `tcp.headers=false`,
	"NS2Options.headersOnAll":    `tcp.handshake=false & tcp.headersOnAll=true`,
	"NS2Options.limitedTransmit": `tcp.limitedTransmit=false`, "NS2Options.rfc2988": `tcp.minRto=1s & links.radio.loss.rate=0.1 & tcp.rfc2988=false`,
	"NS2Options.timerAfterSample": `tcp.timerAfterSample=false`, "NS2Options.preciseHalving": `tcp.preciseHalving=false`,
	"NS2Options.oneCutPerWindow": `tcp.oneCutPerWindow=false`, "NS2Options.repeatedHalving": `tcp.repeatedHalving=true`,
	"NS2Options.firstWindowFix":        lostSYN + ` & tcp.firstWindowFix=false`,
	"NS2Options.inflateInRecoveryOnly": `tcp.inflateInRecoveryOnly=false`, "NS2Options.fastRecovery": `tcp.fastRecovery=false`,
	"NS2Options.impatient": `links.radio.loss=null & tcp.impatient=false`, "NS2Options.partialDeflation": `tcp.partialDeflation=false`,
	"NS2Options.echoOldest":     `tcp.timestamps=true & tcp.delayedAck=true & tcp.echoOldest=false`,
	"NS2Options.ackFirstAtOnce": `tcp.delayedAck=true & tcp.ackFirstAtOnce=false`,
	"VegasOptions.vegasAlpha":   `tcp.vegasAlpha=3`, "VegasOptions.vegasBeta": `tcp.vegasBeta=1`,
	"VegasOptions.vegasGamma": `links.radio.loss=null & flows={c: {from: "src", to: "dst", variant: "vegas"}} & measure={} & tcp.vegasGamma=30`, "NS2Options.eln": `flows.a.tcp.eln=true`,
	"CommonOptions.ecn": withRED + ` & flows.a.tcp.ecn=true`, "Options.linux": `flows.b.tcp.linux=true`,

	"Jitter.start": `jitter.start=1s`, "Jitter.rtt": `jitter.rtt=5ms`, "Jitter.clock": `jitter.clock=true`, "Jitter.send": `jitter.send=1ms`,

	"LinkConfig.from": `links.radio.from=src`, "LinkConfig.to": `links.side.to=src`,
	"LinkConfig.rate": `links.radio.rate=1Mbps`, "LinkConfig.delay": `links.radio.delay=30ms`, "LinkConfig.queue": `links.radio.queue=5`,
	"ReverseLink.rate": `links.radio.reverse.rate=100kbps`, "ReverseLink.delay": `links.radio.reverse.delay=90ms`,
	"ReverseLink.queue": `links.radio.reverse.rate=20kbps & links.radio.reverse.queue=2`,
	"LinkStep.at":       `links.radio.steps=[{at: "9s", rate: "1Mbps"}] & links.radio.steps=[{at: "19s", rate: "1Mbps"}]`,
	"LinkStep.rate":     `links.radio.steps=[{at: "9s", rate: "1Mbps"}]`, "LinkStep.delay": `links.radio.steps=[{at: "9s", delay: "1ms"}]`,
	"Reordering.rate": withReorder + ` & links.radio.reorder.rate=0.1`, "Reordering.delay": withReorder + ` & links.radio.reorder.delay=40ms`,
	"Varying.jitter": `links.radio.jitter=5ms`, "Varying.trace": `links.radio.trace=testdata/bursts.down`,
	"RateWalk.min": withWalk + ` & links.radio.walk.min=0.5Mbps`, "RateWalk.max": withWalk + ` & links.radio.walk.max=3Mbps`,
	"RateWalk.every": withWalk + ` & links.radio.walk.every=1s`, "RateWalk.change": withWalk + ` & links.radio.walk.change=0.3`,
	"coDel.target": withFQ + ` & links.radio.fqCodel.target=30ms`, "coDel.interval": withFQ + ` & links.radio.fqCodel.interval=1s`,
	"fqCoDel.quantum": withFQ + ` & links.radio.fqCodel.quantum=9000`, "fqCoDel.buckets": withFQ + ` & links.radio.fqCodel.buckets=2`,
	"RED.min": withRED + ` & links.radio.red.min=2`, "RED.max": withRED + ` & links.radio.red.max=9`,
	"RED.weight": withRED + ` & links.radio.red.weight=0.1`, "RED.maxProbability": withRED + ` & links.radio.red.maxProbability=0.5`,
	"RED.meanPacket": withRED + ` & links.radio.red.meanPacket=1000`, "RED.gentle": withRED + ` & links.radio.red.gentle=false`,
	"RED.bytes": withRED + ` & links.radio.red.bytes=false`, "RED.forced": withRED + ` & links.radio.red.gentle=false & links.radio.red.forced=true`,
	"Loss.rate": `links.radio.loss.rate=0.01`, "Loss.direction": `links.radio.loss.direction=both`,
	"Loss.bitErrorRate":     `links.radio.loss=null & links.radio.loss={bitErrorRate: 1e-6}`,
	"Loss.drop":             `links.radio.loss=null & links.radio.loss={drop: [9]}`,
	"TwoState.good":         withTwoState + ` & links.radio.loss.twoState.good.rate=0.01`,
	"TwoState.bad":          withTwoState + ` & links.radio.loss.twoState.bad.duration=0.2s`,
	"TwoState.fixed":        withTwoState + ` & links.radio.loss.twoState.fixed=true`,
	"TwoState.stay":         withTwoState + ` & links.radio.loss.twoState.stay=0.5`,
	"TwoState.packetDriven": withTwoState + ` & links.radio.loss.twoState.packetDriven=true`,
	"ChannelState.duration": withTwoState + ` & links.radio.loss.twoState.good.duration=2s`,
	"ChannelState.rate":     withTwoState + ` & links.radio.loss.twoState.bad.rate=1`,

	"Wifi.distance": withWifi + ` & links.radio.wifi.distance=20`, "Wifi.exponent": withWifi + ` & links.radio.wifi.exponent=2`,
	"Wifi.shadowing": withWifi + ` & links.radio.wifi.shadowing=8`, "Wifi.power": withWifi + ` & links.radio.wifi.power=1`,
	"Wifi.frequency": withWifi + ` & links.radio.wifi.frequency=5e8`, "Wifi.threshold": withWifi + ` & links.radio.wifi.threshold=1e-11`,
	"Wifi.rts": withWifi + ` & links.radio.wifi.rts=false`, "Wifi.retryLimit": withWifi + ` & links.radio.wifi.retryLimit=1`,
	"Wifi.rtsLimit": withWifi + ` & links.radio.wifi.rtsLimit=1`, "Wifi.basicRate": withWifi + ` & links.radio.wifi.basicRate=2Mbps`,
	"Wifi.preamble": withWifi + ` & links.radio.wifi.preamble=96us`,
	"Wifi.channel":  withWifi + ` & links.side.wifi={distance: 5, channel: "x"} & links.radio.wifi.channel=x`,

	"Placement.from": `flows.b.from=other`, "Placement.to": `flows.b.to=other`, "Placement.count": `udp.u.count=2`,
	"Placement.start": `flows.b.start=1s`, "Placement.stop": `udp.u.stop=30s`, "Placement.stagger": `flows.a.stagger=2s`,
	"Interval.from": `flows.b.during=[{from: "0s", to: "9s"}] & flows.b.during=[{from: "1s", to: "9s"}]`,
	"Interval.to":   `flows.b.during=[{from: "0s", to: "9s"}] & flows.b.during=[{from: "0s", to: "8s"}]`,
	"Access.rate":   `flows.a.access.rate=1Mbps`, "Access.delay": `flows.a.access.delay=9ms`, "Access.queue": `flows.a.access.queue=2`,
	"Flow.variant": `flows.b.variant=sack`, "Flow.params": `flows.d.params={pole: 0.5}`, "Flow.recovery": `flows.d.recovery=reno`,
	"Flow.rate": `flows.b.rate=50kbps`,
	"Flow.size": `flows.b.size=50000`, "Flow.rtt": `flows.a.rtt=90ms`, "Flow.lastRtt": `flows.a.rtt=90ms & flows.a.lastRtt=200ms`,
	"Poisson.perSecond": withPoisson + ` & flows.b.poisson.perSecond=2`, "Poisson.sizes": withPoisson + ` & flows.b.poisson.sizes=exponential`,
	"Poisson.load":    `flows.b.size=9000 & flows.b.poisson={load: 0.1} & flows.b.poisson.load=0.2`,
	"Poisson.shape":   withPoisson + ` & flows.b.poisson={perSecond: 1, sizes: "pareto", shape: 2} & flows.b.poisson.shape=3`,
	"Poisson.sigma":   withPoisson + ` & flows.b.poisson={perSecond: 1, sizes: "lognormal", sigma: 2} & flows.b.poisson.sigma=1`,
	"SizeShare.size":  withTable + ` & flows.b.poisson.table=[{size: 2000, share: 0.5}, {size: 9000, share: 1}]`,
	"SizeShare.share": withTable + ` & flows.b.poisson.table=[{size: 1000, share: 0.1}, {size: 9000, share: 1}]`,
	"Flow.snoop":      `flows.b.snoop=base`,

	"Traffic.pattern": withPareto, "Traffic.rate": `udp.u.rate=1Mbps`, "Traffic.packet": `udp.u.packet=200`,
	"Traffic.on": withPareto + ` & udp.u.on=1s`, "Traffic.off": withPareto + ` & udp.u.off=1s`, "Traffic.shape": withPareto + ` & udp.u.shape=2`,
	"RateStep.at":   withSteps + ` & udp.u.steps=[{at: "20s", rate: "1Mbps"}]`,
	"RateStep.rate": withSteps + ` & udp.u.steps=[{at: "10s", rate: "0bps"}]`,

	"Arrivals.law": `arrivals.acks.law=alternating`, "Arrivals.gap": `arrivals.acks.gap=20ms`, "Arrivals.spread": `arrivals.acks.spread=1ms`,
	"Arrivals.segment": `arrivals.acks.segment=500`, "Arrivals.rtt": `arrivals.acks.rtt=1s`,

	"Measure.of": `measure.m.of=rtt`, "Measure.flows": `measure.m.flows=b`, "Measure.link": `measure.link.link=wired`,
	"Measure.reverse": `measure.link.reverse=true`, "Measure.from": `measure.m.from=9s`, "Measure.to": `measure.m.to=9s`,
	"Measure.during": `measure.m.during=[{from: "1s", to: "9s"}]`, "Placement.during": `udp.u.during=[{from: "1s", to: "9s"}]`,
	"Measure.stat": `measure.m.stat=max`, "Measure.when": `measure.m.when=loss`, "Measure.every": `measure.m.every=1s`,
	"Measure.across": `measure.m.across=sum`, "Measure.plus": `measure.m.plus=b`, "Measure.estimator": `measure.rider.estimator=csfq`,
	"Measure.params":  `measure.rider.params={pole: 0.5}`,
	"Measure.thin":    `measure.m.stat=series & measure.m.flows=b & measure.m.thin=false`,
	"Measure.minSize": withSizes + ` & measure.m.minSize=6000`, "Measure.maxSize": withSizes + ` & measure.m.maxSize=6000`,
	"Measure.finishedOnly": withSizes + ` & measure.m.finishedOnly=true`,
	"Measure.target":       withSettling + ` & measure.m.target=8`, "Measure.within": withSettling + ` & measure.m.within=0.9`,
}

// leaves collects the fields that hold a value, as Type.name; those that only group others need no case.
func leaves(t reflect.Type, found map[string]bool) {
	for f := range t.Fields() {
		inner := f.Type
		for inner.Kind() == reflect.Pointer || inner.Kind() == reflect.Slice {
			inner = inner.Elem()
		}
		if name := f.Tag.Get("json"); name == "-" {
			continue
		} else if inner.Kind() == reflect.Struct {
			leaves(inner, found)
		} else if name != "name" {
			found[t.Name()+"."+name] = true
		}
	}
}

func TestEveryFieldChangesAResult(t *testing.T) {
	fields := map[string]bool{}
	leaves(reflect.TypeFor[scenario.Scenario](), fields)
	for _, k := range queue.Kinds() {
		leaves(reflect.TypeOf(k.Defaults()).Elem(), fields)
	}
	for field := range fields {
		// Numbers show only in traces, where package ns2 compares them with ns-2's.
		if changes[field] == "" && field != "Scenario.nodes" && field != "Placement.id" {
			t.Errorf("%s has no case", field)
		}
	}
	outcome := func(t *testing.T, set []string) string {
		result := runWith(t, "testdata/fields.cue", set...)
		for i := range result.Flows {
			result.Flows[i].Variant = "" // it only repeats the input
		}
		return fmt.Sprint(result.Flows, result.Readings)
	}
	for field, change := range changes {
		t.Run(field, func(t *testing.T) {
			set := strings.Split(change, " & ")
			if outcome(t, set[:len(set)-1]) == outcome(t, set) {
				t.Errorf("%s changes nothing", set[len(set)-1])
			}
		})
	}
}
