-- A right solution to partial_dfas that names and orders its states unlike the model.
module Manipulate where

import DFA
import qualified Data.Map as Map

reachable :: DFA -> [State]
reachable (_, _, ts, s, _) = visit [] s
  where
    visit seen q
      | q `elem` seen = seen
      | otherwise = foldl visit (q : seen) [r | ((p, _), r) <- ts, p == q]

trim :: DFA -> DFA
trim m@(qs, as, ts, s, fs) = (filter (\q -> q == s || good q) qs, as, kept, s, filter good fs)
  where
    good q = q `elem` reachable m && any (`elem` fs) (reachable (qs, as, ts, q, fs))
    kept = filter (\((q, _), r) -> good q && good r) ts

complete :: DFA -> DFA
complete m@(qs, as, ts, s, fs)
  | null (gaps qs) = m
  | otherwise = (qs ++ [dead], as, ts ++ zip (gaps (dead : qs)) (repeat dead), s, fs)
  where
    dead = head (filter (`notElem` qs) [0 ..])
    gaps ps = filter (`notElem` map fst ts) ((,) <$> ps <*> as)

normalise :: DFA -> DFA
normalise (qs, as, ts, s, fs) = ([1 .. length qs], as, map rename ts, new s, map new fs)
  where
    new = (Map.fromList (zip (reverse qs) [1 ..]) Map.!)
    rename ((q, a), r) = ((new q, a), new r)

complement :: DFA -> DFA
complement = swap . normalise . complete
  where swap (qs, as, ts, s, fs) = (qs, as, ts, s, filter (`notElem` fs) qs)

multiples :: Int -> DFA
multiples n = ([1 .. n], "10", concatMap exits [1 .. n], n, [n])
  where
    exits q = [((q, '0'), wrap (q + q)), ((q, '1'), wrap (q + q + 1))]
    wrap x = if x > n then wrap (x - n) else x
