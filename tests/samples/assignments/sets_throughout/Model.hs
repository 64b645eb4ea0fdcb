-- Every part of a machine is a set, and machines have no Eq instance.
module Sets where

import Data.Set (Set)
import qualified Data.Set as Set

type Sym = Char
type Trans q = (q, Sym, q)
data FSM q = FSM (Set q) (Set Sym) (Set (Trans q)) (Set q) (Set q) deriving (Show)
data NFA q = NFA (Set q) (Set Sym) (Set (Trans q)) (Set (q, q)) (Set q) (Set q) deriving (Show)
data QF q = Q | E q | F deriving (Eq, Ord, Show)

ddelta :: Ord q => FSM q -> Set q -> Char -> Set q
ddelta (FSM _ _ ts _ _) qs a = Set.fromList [r | (q, b, r) <- Set.toList ts, b == a, q `elem` qs]

next :: Ord q => FSM q -> Set (Set q) -> Set (Set q)
next m@(FSM _ as _ _ _) qss = Set.unions (qss : [Set.map (ddelta m qs) as | qs <- Set.toList qss])

dtrans :: Ord q => FSM q -> Set (Set q) -> Set (Trans (Set q))
dtrans m@(FSM _ as _ _ _) qss =
  Set.fromList [(qs, a, ddelta m qs a) | qs <- Set.toList qss, a <- Set.toList as]

toDFA :: Ord q => FSM q -> FSM (Set q)
toDFA m@(FSM _ as _ ss fs) = FSM qss as (dtrans m qss) (Set.singleton ss) finals
  where
    qss = until (\seen -> next m seen == seen) (next m) (Set.singleton ss)
    finals = Set.filter (any (`elem` fs)) qss

thompson :: Ord q => NFA q -> NFA (QF q)
thompson (NFA qs as ts es ss fs) = NFA states as moves jumps (Set.singleton Q) (Set.singleton F)
  where
    states = Set.union (Set.fromList [Q, F]) (Set.map E qs)
    moves = Set.map (\(q, a, r) -> (E q, a, E r)) ts
    jumps = Set.unions [Set.map (\(q, r) -> (E q, E r)) es, ways (\s -> (Q, s)) ss, ways (\f -> (f, F)) fs]
    ways pair = Set.map (pair . E)

minimalDFA :: Ord q => FSM q -> FSM Int
minimalDFA m = FSM (Set.map n qs) as (Set.map (\(q, a, r) -> (n q, a, n r)) ts) (Set.map n ss) (Set.map n fs)
  where
    FSM qs as ts ss fs = toDFA (back (toDFA (back m)))
    n q = Set.findIndex q qs
    back (FSM ps bs us starts ends) = FSM ps bs (Set.map (\(q, a, r) -> (r, a, q)) us) ends starts
