#!/usr/bin/env bash
# Fills the corpus of each target from the project's own tests.
set -euo pipefail
cd "$(dirname "$0")"
for target in reader tokens evaluate; do
    mkdir -p "corpus/$target"
    find ../tests/language -name '*.scm' | while read -r file; do
        # Without comments, whose stray quotes are no Rust tokens, and in pieces of twelve lines.
        sed -e '/^;/d' -e 's/ *; expect.*/\n/' "$file" |
            split --lines 12 - "corpus/$target/$(cksum <<<"$file" | cut -d' ' -f1)-"
    done
done
for dialect in cl xs csx; do
    grep -ohE '"source": "([^"\\]|\\.)*"' ../lisp-cli/tests/cli/dialects/"$dialect".*.json |
        sed -e 's/^"source": "//' -e 's/"$//' -e 's/\\"/"/g' | nl |
        while read -r number source; do
            printf '#!%s %b' "$dialect" "$source" >"corpus/evaluate/$dialect-$number"
        done
done
