-- Two data types: one of lists, and one of sets that keeps its moves and its ε-moves in lists.
module Machines where

import Data.List (nub, (\\))
import Data.Set (Set)
import qualified Data.Set as Set

type Sym = Char
type Trans q = (q, Sym, q)
data FSM q = FSM [q] [Sym] [Trans q] [q] [q] deriving (Show)
data NFA q = NFA (Set q) (Set Sym) [Trans q] [(q, q)] (Set q) (Set q) deriving (Show)

isDFA :: Eq q => FSM q -> Bool
isDFA (FSM qs as ts ss _) = length (nub ss) == 1 && and [hasOneExit q a | q <- qs, a <- as]
  where hasOneExit q a = length (nub [r | (p, b, r) <- ts, p == q, b == a]) == 1

trace :: Eq q => FSM q -> [Sym] -> [[q]]
trace (FSM _ _ ts ss _) = scanl move ss
  where move qs a = nub [r | (q, b, r) <- ts, b == a, q `elem` qs]

reverseFSM :: FSM q -> FSM q
reverseFSM (FSM qs as ts ss fs) = FSM qs as [(r, a, q) | (q, a, r) <- ts] fs ss

complementDFA :: Eq q => FSM q -> FSM q
complementDFA (FSM qs as ts ss fs) = FSM qs as ts ss (qs \\ fs)

eClose :: Ord q => [(q, q)] -> Set q -> Set q
eClose es qs = if more == qs then qs else eClose es more
  where more = Set.union qs (Set.fromList [r | (q, r) <- es, q `Set.member` qs])

starNFA :: Ord q => NFA q -> NFA (Maybe q)
starNFA (NFA qs as ts es ss fs) = NFA (Set.union hub (Set.map Just qs)) as moves jumps hub hub
  where
    hub = Set.singleton Nothing
    moves = [(Just q, a, Just r) | (q, a, r) <- ts]
    jumps =
      [(Just q, Just r) | (q, r) <- es]
        ++ [(Nothing, Just s) | s <- Set.toList ss]
        ++ [(Just f, Nothing) | f <- Set.toList fs]
