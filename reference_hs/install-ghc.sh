#!/bin/sh
# Installs GHC and QuickCheck if either is missing, after saying so.
set -eu

has() { command -v "$1" >/dev/null 2>&1; }
ready() { ghc -ignore-dot-ghci -package containers -e 'import Test.QuickCheck' >/dev/null 2>&1; }

ready && exit 0

apt='apt-get install -y ghc libghc-quickcheck2-dev'
# A new cabal environment hides containers, but cabal refuses to add it a second time.
containers='ghc -e "import Data.Set" 2>/dev/null || cabal install --lib containers'
cabal="cabal update && cabal install --lib QuickCheck && { $containers; }"
if has ghc && has cabal && [ "$(command -v ghc)" != /usr/bin/ghc ]; then
  install=$cabal
elif has apt-get && [ "$(id -u)" = 0 ]; then
  install="apt-get update -qq && $apt"
elif has apt-get && has sudo; then
  install="sudo apt-get update -qq && sudo $apt"
elif has brew; then
  install="brew install ghc cabal-install && $cabal"
else
  if has apt-get; then advice="as root:  $apt"
  elif has dnf; then advice="sudo dnf install ghc ghc-QuickCheck-devel"
  elif has pacman; then advice="sudo pacman -S ghc haskell-quickcheck"
  else advice="ghcup install ghc --set && ghcup install cabal && $cabal"
  fi
  echo "GHC with QuickCheck is missing, and cannot be installed from here. Run  $advice" >&2
  exit 1
fi

echo "GHC with QuickCheck is missing. Installing it with:  $install"
DEBIAN_FRONTEND=noninteractive sh -c "$install"
ready || { echo "The ghc on the path, $(command -v ghc), still cannot import QuickCheck." >&2; exit 1; }
