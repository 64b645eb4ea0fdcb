-- Constructions on machines with one start and no ε-transitions.
module Constructions where

import Data.List

type FSM q = ([q], [Char], q, [q], [(q, Char, q)])

stringFSM :: String -> FSM Int
stringFSM word = ([0 .. length word], nub word, 0, [length word], zip3 [0 ..] word [1 ..])

intFSM :: Eq q => FSM q -> FSM Int
intFSM (qs, as, s, fs, ts) = (map n qs, as, n s, map n fs, [(n q, a, n r) | (q, a, r) <- ts])
  where n q = length (takeWhile (/= q) qs)

completeFSM :: Eq q => FSM q -> FSM (Maybe q)
completeFSM (qs, as, s, fs, ts) = (everywhere, as, Just s, map Just fs, old ++ new)
  where
    everywhere = Nothing : map Just qs
    old = [(Just q, a, Just r) | (q, a, r) <- ts]
    new = [(q, a, Nothing) | q <- everywhere, a <- as, null [r | (p, b, r) <- old, p == q, b == a]]

complement :: Eq q => FSM q -> FSM Int
complement m = intFSM (qs, as, s, qs \\ fs, ts)
  where (qs, as, s, fs, ts) = completeFSM m

intersectFSM :: FSM q -> FSM q -> FSM (q, q)
intersectFSM (qs, as, s, fs, ts) (qs', as', s', fs', ts') =
  (pairs qs qs', union as as', (s, s'), pairs fs fs', moves)
  where
    pairs xs ys = [(x, y) | x <- xs, y <- ys]
    moves = [((q, q'), a, (r, r')) | (q, a, r) <- ts, (q', b, r') <- ts', a == b]

-- The type leaves no room for a new start, so this is right only if nothing enters the old one.
star :: Eq q => FSM q -> FSM q
star (qs, as, s, fs, ts) = (qs, as, s, union [s] fs, union ts again)
  where again = [(f, a, r) | f <- fs, (q, a, r) <- ts, q == s]
