#!/bin/sh
# Gradescope runs this once, as root, when it builds the image.
set -eu
umask 022
root=${AUTOGRADER_ROOT:-/autograder}
export DEBIAN_FRONTEND=noninteractive PYAUTOMATA_CACHE="$root/cache"

# This is empty unless the students write Haskell.
haskell_packages="@PACKAGES@"

apt-get update
if [ -n "$haskell_packages" ]; then
    apt-get install -y --no-install-recommends ghc libghc-quickcheck2-dev
fi

# These are the packages that students import. An image that lacks one can still mark the rest.
for package in $haskell_packages; do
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

cd "$root"
if [ -d source/teacher ]; then
    # Students' programs run as another user, who cannot open the model or its answers. That user
    # needs the compiled driver, but cannot list its folder to find the compiled model beside it.
    mkdir -p cache/assignments cache/driver
    chmod 700 source/teacher cache/assignments
    chmod 711 cache/driver
fi

# This prepares, once, all that is the same for everyone. It also stops the build, before any
# student is marked, if the model would not pass here.
LANG=C.UTF-8 "$python" -m pyautomata @TRIAL@
