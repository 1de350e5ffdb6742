#!/bin/sh
# Installs what the R tests need: sh scripts/install_r.sh PYTHON
# Where that is not possible the tests skip, except in CI, where it is a failure.

python=$1
packages="urca reticulate generics testthat locfit jsonlite zoo xts strucchange dplyr vegan
forecast knitr rmarkdown"

give_up() {
    echo "$1 The tests that need it will be skipped." >&2
    [ -z "${CI:-}" ]
    exit
}

has_r() {
    command -v pandoc >/dev/null && command -v qpdf >/dev/null &&
        Rscript -e 'for (name in commandArgs(TRUE)) find.package(name)' $packages >/dev/null 2>&1
}

if has_r; then
    :
elif command -v Rscript >/dev/null && ! dpkg -s r-base-core >/dev/null 2>&1; then
    # This R is not Debian's, so Debian's packages would not serve it.
    Rscript -e 'install.packages(setdiff(commandArgs(TRUE), .packages(TRUE)))' $packages
    has_r || give_up "Could not find pandoc, qpdf or one of R's packages ($packages)."
else
    debian="r-base-core r-base-dev pandoc qpdf $(printf 'r-cran-%s ' $packages)"
    root=""
    [ "$(id -u)" = 0 ] || root="sudo -n"
    echo "Installing $debian"
    $root apt-get update -qq &&
        $root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends $debian >/dev/null
    has_r || give_up "Could not install R with its packages ($packages)."
fi

# From 3.6.7 rpy2 needs R 4.5, and R 4.6 needs those. The parts of one that does not load go first.
rpy2=$(Rscript -e 'cat(if (getRversion() < "4.5") "rpy2==3.5.17" else "rpy2>=3.6.7")')
"$python" -c "import rpy2.robjects" 2>/dev/null ||
    { "$python" -m pip uninstall --quiet --yes rpy2 rpy2-rinterface rpy2-robjects 2>/dev/null
      "$python" -m pip install --quiet "$rpy2"; } ||
    give_up "Could not install rpy2."
