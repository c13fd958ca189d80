#!/usr/bin/env bash
# Makes typeset.png from the formulas of typeset.pop, two to a row. Needs pdflatex and pdftoppm.
set -euo pipefail
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

rows=$(cargo run -q -p om-cli -- convert --from popcorn --lines --to latex typeset.pop |
  sed 's/^/\\displaystyle /' | paste -d '&' - - | sed '$!s/$/ \\\\[16pt]/')
cat >"$work/typeset.tex" <<EOF
\documentclass{article}
\usepackage{amsmath,amssymb}
\begin{document}
\setbox0=\hbox{\fboxrule=0pt \fboxsep=10pt \fbox{\$\begin{array}{l@{\qquad}l} $rows \end{array}\$}}
\pdfpagewidth=\wd0 \pdfpageheight=\dimexpr\ht0+\dp0 \hoffset=-1in \voffset=-1in
\shipout\box0
\end{document}
EOF
pdflatex -interaction=batchmode -halt-on-error -output-directory "$work" "$work/typeset.tex" >/dev/null
pdftoppm -r 150 -gray -png -singlefile "$work/typeset.pdf" typeset
