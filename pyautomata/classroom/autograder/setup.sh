#!/bin/sh
# Gradescope runs this once, as root, when it builds the image.
set -eu
root=${AUTOGRADER_ROOT:-/autograder}
export DEBIAN_FRONTEND=noninteractive PYAUTOMATA_CACHE="$root/cache"

apt-get update
apt-get install -y --no-install-recommends ghc libghc-quickcheck2-dev

# These are the packages that students import. An image that lacks one can still mark the rest.
for package in @PACKAGES@; do
    apt-get install -y --no-install-recommends "$package" ||
        echo "warning: $package could not be installed, so work that imports it is not marked" >&2
done

# Ubuntu 22.04's python3 is 3.10, which is too old. Its python3.11 goes in beside that.
if python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))'; then
    python=python3
else
    python=python3.11
fi
"$python" -c 'import ensurepip' 2>/dev/null || apt-get install -y "$python-venv"

"$python" -m venv "$root/venv"
python=$root/venv/bin/python
"$python" -m pip install --no-cache-dir -r "$root/source/requirements.txt"
packages=$("$python" -c 'import sysconfig; print(sysconfig.get_path("purelib"))')
cp -R "$root/source/pyautomata" "$packages"
"$python" -m compileall -q "$packages/pyautomata"

# This compiles the Haskell driver once for everyone. It also stops the build, before any student
# is marked, if a right solution would not pass here.
cd "$root"
"$python" -m pyautomata check "$packages/pyautomata/_bundled/reference_hs/tutorial9.hs"
