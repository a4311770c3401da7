package report

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

func browser(t *testing.T) context.Context {
	t.Helper()
	var program string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		program, _ = exec.LookPath(name)
		if program != "" {
			break
		}
	}
	if program == "" {
		t.Skip("the page is not tested: there is no Chromium on PATH")
	}
	options := []chromedp.ExecAllocatorOption{chromedp.ExecPath(program), chromedp.Flag("no-sandbox", os.Geteuid() == 0)}
	for flag := range strings.FieldsSeq("headless hide-scrollbars disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync") {
		options = append(options, chromedp.Flag(flag, true))
	}
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	return ctx
}

func save(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, data, 0o644); err != nil {
		t.Fatal(err)
	}
}

func TestPageInABrowser(t *testing.T) {
	ctx, dir, s := browser(t), t.TempDir(), sample()
	page, err := HTML(s, studied(s))
	if err != nil {
		t.Fatal(err)
	}
	index := filepath.Join(dir, "results", "index.html")
	save(t, index, page)
	figures := []string{OverviewFigure, MapFigure("alpha")}
	for _, e := range s.Experiments {
		figures = append(figures, e.Figure)
	}
	for _, name := range figures {
		save(t, filepath.Join(dir, name), []byte(`<svg xmlns="http://www.w3.org/2000/svg" width="960" height="90"/>`))
	}
	do := func(steps ...chromedp.Action[chromedp.Void]) {
		t.Helper()
		if err := chromedp.Do(ctx, steps...); err != nil {
			t.Fatal(err)
		}
	}
	expect := func(script, want string) {
		t.Helper()
		got, err := chromedp.Run(ctx, chromedp.Evaluate[string]("String("+script+")"))
		got = strings.Join(strings.Fields(got), " ")
		if err != nil || got != want {
			t.Errorf("%s gave %q (%v), want %q", script, got, err, want)
		}
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(index), "/")}
	do(chromedp.Navigate(address.String()))
	expect(`document.title`, "westbench results")
	expect(`document.scripts.length`, "1")
	expect(`document.querySelector("#study tfoot").innerText`, "All 2 of 5 1 0 1 1")
	expect(`document.querySelector("#score tfoot").innerText`, "Total 5 1 0 1 2 1 1")
	expect(`document.getElementById("alpha/fig01/gain").querySelector(".why").innerText`,
		"It lies inside only under the variation “old-reno”. Under variations: old-reno gives 1.9 (inside).")
	expect(`document.querySelector(".remark + .remark").innerText`,
		"Cause (gain): The paper's sender halves more than once per window. The variation “old-reno” brings gain inside, to 1.9.")
	expect(`[...document.querySelectorAll("[src], a[href]")].every(e => (e.src || e.href).startsWith("file:"))`, "true")

	expect(`[...document.querySelectorAll("main img")].map(i => { const was = i.loading; i.loading = "eager"; return was })`, "lazy,lazy,lazy,lazy,lazy")
	if _, err := chromedp.Run(ctx, chromedp.Poll[bool](`[...document.images].every(i => i.complete)`)); err != nil {
		t.Fatal(err)
	}
	expect(`[...document.images].map(i => i.naturalWidth)`, "960,960,960,960,960,960")

	expect(`[...document.querySelectorAll("details")].every(d => d.open = true)`, "true")
	for _, width := range []int64{360, 1280} {
		do(chromedp.EmulateViewport(width, 800))
		expect(`[document.documentElement, document.querySelector("#score").parentNode].map(e => e.scrollWidth - e.clientWidth)`, "0,0")
		picture, err := chromedp.Run(ctx, chromedp.FullScreenshot(100))
		if err != nil {
			t.Fatal(err)
		}
		save(t, filepath.Join(t.ArtifactDir(), fmt.Sprint(width, ".png")), picture)
	}

	for _, step := range [][2]string{
		{"reproduced", "fig01,level,edge,my é#1,own"},
		{"sometimes", "fig01,edge"},
		{"weak", "fig01,level"},
		{"marginal", "fig01,edge"},
		{"deviates", "fig01,gain,table1,odd"},
		{"unexplained", "table1,odd"},
		{"failed", "table1,bad"},
		{"unscored", "fig02,my é#1,own"},
		{"all", "fig01,level,edge,gain,fig02,table1,odd,bad,my é#1,own"},
	} {
		do(chromedp.Click(`#filter [value="` + step[0] + `"]`))
		expect(`[...document.querySelectorAll("article, [data-kinds]")].filter(e => e.offsetHeight).map(e => e.id.split("/").pop())`, step[1])
	}
	expect(`document.querySelector("output").value`, "6 claims in 4 results")

	const overview = `[...document.querySelectorAll("nav a")].filter(e => e.offsetHeight).map(e => e.innerText)`
	expect(overview, "fig01,fig02,table1,my é#1")
	do(chromedp.Click(`#filter [value="failed"]`), chromedp.Click(`#filter [name="figures"]`))
	expect(overview, "table1")
	expect(`[...document.querySelectorAll("main img")].some(i => i.offsetHeight)`, "false")
}
