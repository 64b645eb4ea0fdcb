-- A machine is a tuple with a list of starts, which has the same type as its list of finals.
module Starts where

import Data.List

type FSM q = ([q], [Char], [q], [q], [(q, Char, q)])

delta :: Eq q => FSM q -> [q] -> Char -> [q]
delta (_, _, _, _, ts) qs a = nub [r | (q, b, r) <- ts, b == a, q `elem` qs]

accepts :: Eq q => FSM q -> String -> Bool
accepts m@(_, _, ss, fs, _) word = any (`elem` fs) (foldl (delta m) ss word)

concatFSM :: (Eq q, Eq q') => FSM q -> FSM q' -> FSM (Either q q')
concatFSM (qs, as, ss, fs, ts) (qs', as', ss', fs', ts') =
  (map Left qs ++ map Right qs', union as as', concatMap onward ss, map Right fs', moves)
  where
    onward q = Left q : [Right s | q `elem` fs, s <- ss']
    moves =
      [(Left q, a, p) | (q, a, r) <- ts, p <- onward r]
        ++ [(Right q, a, Right r) | (q, a, r) <- ts']

unionFSM :: FSM q -> FSM q' -> FSM (Maybe q, Maybe q')
unionFSM (qs, as, ss, fs, ts) (qs', as', ss', fs', ts') =
  (both qs qs', union as as', both ss ss', both fs fs', tagged left ts ++ tagged right ts')
  where
    left q = (Just q, Nothing)
    right q = (Nothing, Just q)
    both xs ys = map left xs ++ map right ys
    tagged tag xs = [(tag q, a, tag r) | (q, a, r) <- xs]
