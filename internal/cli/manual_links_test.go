package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// proseOf returns a page without its fenced blocks.
func proseOf(t *testing.T, path string) string {
	page, err := os.ReadFile(path)
	require.NoError(t, err)
	return regexp.MustCompile("(?ms)^ *```.*?^ *```").ReplaceAllString(string(page), "")
}

// anchorsOf names a page's headings as GitHub does.
func anchorsOf(prose string) (anchors []string) {
	punctuation := regexp.MustCompile(`[^\pL\pN _-]`)
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(prose, -1) {
		anchors = append(anchors, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(heading[1]), ""), " ", "-"))
	}
	return anchors
}

func TestManualLinksLeadSomewhere(t *testing.T) {
	link := regexp.MustCompile(`(?:\]\(|src=")([^)"#\s]*)#?([^)"\s]*)`)
	for _, page := range manualPages(t) {
		for _, found := range link.FindAllStringSubmatch(proseOf(t, page), -1) {
			target, anchor := page, found[2]
			if strings.Contains(found[1], "://") {
				continue
			} else if found[1] != "" {
				target = filepath.Join(filepath.Dir(page), found[1])
			}
			if assert.FileExists(t, target, "linked from %s", page) && anchor != "" {
				assert.Contains(t, anchorsOf(proseOf(t, target)), anchor, "%s links to %s", page, target)
			}
		}
	}
}

func TestManualListsEveryPageAndPackage(t *testing.T) {
	readme := proseOf(t, filepath.Join(repository, "README.md"))
	pages, err := filepath.Glob(filepath.Join(repository, "docs/*.md"))
	require.NoError(t, err)
	for _, page := range pages {
		assert.True(t, strings.Contains(readme, "](docs/"+filepath.Base(page)+")"), "the README lacks %s", page)
	}
	architecture := proseOf(t, filepath.Join(repository, "docs/architecture.md"))
	sources, err := filepath.Glob(filepath.Join(repository, "internal/*/*/*.go"))
	require.NoError(t, err)
	for _, source := range sources {
		name := filepath.Base(filepath.Dir(source))
		require.True(t, strings.Contains(architecture, "`"+name+"`"), "docs/architecture.md lacks the package of %s", source)
	}
}
