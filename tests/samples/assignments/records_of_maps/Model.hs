-- Two records with maps for transitions. One has a newtype for states, and the other has strings.
module Records where

import Data.Map (Map)
import qualified Data.Map as Map
import Data.Set (Set)
import qualified Data.Set as Set

newtype State = State Int deriving (Eq, Ord, Show)

data NFA = NFA
  { accepting :: Set State,
    table :: Map (State, Char) (Set State),
    initial :: Set State,
    letters :: Set Char,
    nodes :: Set State
  }
  deriving (Show)

data DFA = DFA {entry :: String, exits :: [String], rows :: Map String (Map Char String)}
  deriving (Show)

move :: NFA -> Set State -> Char -> Set State
move m qs a = Set.unions [Map.findWithDefault Set.empty (q, a) (table m) | q <- Set.toList qs]

recognises :: NFA -> String -> Bool
recognises m word = any (`elem` accepting m) (foldl (move m) (initial m) word)

mirror :: NFA -> NFA
mirror m = m {initial = accepting m, accepting = initial m, table = Map.fromListWith Set.union back}
  where back = [((r, a), Set.singleton q) | ((q, a), rs) <- Map.toList (table m), r <- Set.toList rs]

run :: DFA -> String -> Maybe String
run m = foldl (\at a -> at >>= (`Map.lookup` rows m) >>= Map.lookup a) (Just (entry m))

determinise :: NFA -> DFA
determinise m = DFA (name (initial m)) finals (Map.fromList [(name qs, row qs) | qs <- subsets])
  where
    name qs = show [n | State n <- Set.toList qs]
    row qs = Map.fromSet (name . move m qs) (letters m)
    finals = [name qs | qs <- subsets, any (`elem` accepting m) qs]
    subsets = Set.toList (until (\seen -> grow seen == seen) grow (Set.singleton (initial m)))
    grow seen = Set.unions (seen : [Set.map (move m qs) (letters m) | qs <- Set.toList seen])
