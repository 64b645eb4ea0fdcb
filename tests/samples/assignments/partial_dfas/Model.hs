-- The machine's type comes from a given file, and its transitions are pairs.
module Manipulate where

import DFA
import Data.List

reachable :: DFA -> [State]
reachable (_, _, ts, s, _) = _spread [(q, r) | ((q, _), r) <- ts] [s]

trim :: DFA -> DFA
trim m@(_, as, ts, s, fs) = (union [s] useful, as, moves, s, intersect fs useful)
  where
    useful = intersect (reachable m) (_spread [(r, q) | ((q, _), r) <- ts] fs)
    moves = [t | t@((q, _), r) <- ts, q `elem` useful, r `elem` useful]

complete :: DFA -> DFA
complete (qs, as, ts, s, fs) = (sink : qs, as, moves, s, fs)
  where
    sink = maximum qs + 1
    moves = [((q, a), maybe sink id (lookup (q, a) ts)) | q <- sink : qs, a <- as]

normalise :: DFA -> DFA
normalise (qs, as, ts, s, fs) = (map n qs, as, [((n q, a), n r) | ((q, a), r) <- ts], n s, map n fs)
  where n q = 1 + length (takeWhile (/= q) qs)

complement :: DFA -> DFA
complement m = (qs, as, ts, s, qs \\ fs)
  where (qs, as, ts, s, fs) = complete m

multiples :: Int -> DFA
multiples n = (qs, "01", [((q, a), (2 * q + d) `mod` n) | q <- qs, (a, d) <- zip "01" [0, 1]], 0, [0])
  where qs = [0 .. n - 1]

_spread :: [(State, State)] -> [State] -> [State]
_spread edges qs = case nub [r | (q, r) <- edges, q `elem` qs, r `notElem` qs] of
  [] -> qs
  new -> _spread edges (qs ++ new)
