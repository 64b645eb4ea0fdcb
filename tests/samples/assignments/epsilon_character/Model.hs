-- An ε-transition is labelled with a character that is in no alphabet.
module Epsilon where

import Data.List

type FSM q = ([q], [Char], q, [q], [(q, Char, q)])

epsilon :: Char
epsilon = '\x03B5'

eClose :: Ord q => FSM q -> [q] -> [q]
eClose m@(_, _, _, _, ts) qs = if more == qs then qs else eClose m more
  where more = sort (nub (qs ++ [r | (q, a, r) <- ts, a == epsilon, q `elem` qs]))

eddelta :: Ord q => FSM q -> [q] -> Char -> [q]
eddelta m@(_, _, _, _, ts) qs a = eClose m [r | (q, b, r) <- ts, b == a, q `elem` eClose m qs]

edeterministic :: Ord q => FSM q -> FSM [q]
edeterministic m@(_, as, s, fs, _) = (qss, as, first, filter (any (`elem` fs)) qss, moves)
  where
    first = eClose m [s]
    qss = grow [first]
    moves = [(qs, a, eddelta m qs a) | qs <- qss, a <- as]
    grow seen = case nub [eddelta m qs a | qs <- seen, a <- as] \\ seen of
      [] -> seen
      new -> grow (seen ++ new)

charFSM :: Char -> FSM Bool
charFSM a = ([False, True], [a], False, [True], [(False, a, True)])

emptyFSM :: FSM ()
emptyFSM = ([()], [], (), [()], [])

concatFSM :: FSM q -> FSM q' -> FSM (Either q q')
concatFSM (qs, as, s, fs, ts) (qs', as', s', fs', ts') =
  (map Left qs ++ map Right qs', union as as', Left s, map Right fs', moves)
  where
    moves = tagged Left ts ++ [(Left f, epsilon, Right s') | f <- fs] ++ tagged Right ts'
    tagged tag xs = [(tag q, a, tag r) | (q, a, r) <- xs]
