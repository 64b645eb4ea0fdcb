-- Nondeterministic finite automata: running them, and building new ones from old.
module Automata where

import Data.List (nub, sort, union, (\\))

-- A machine has states of any type q, and no ε-transitions.
data NFA q = NFA
  { states :: [q],
    alphabet :: [Char],
    moves :: [(q, Char, q)],
    starts :: [q],
    finals :: [q]
  }
  deriving (Show)

-- An example to try: it accepts the words that end in "ab".
endsInAB :: NFA Int
endsInAB = NFA [0, 1, 2] "ab" [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1), (1, 'b', 2)] [0] [2]

-- 1. The states that one symbol leads to from any of the given states.
step :: Ord q => NFA q -> [q] -> Char -> [q]
step m qs symbol = nub [r | (q, a, r) <- moves m, q `elem` qs, a == symbol]

-- 2. Whether some path from a start to a final spells the word.
accepts :: Ord q => NFA q -> String -> Bool
accepts m word = any (`elem` finals m) (foldl (step m) (starts m) word)

-- 3. A machine for the same words, written backwards.
reversal :: Ord q => NFA q -> NFA q
reversal m = m {moves = [(r, a, q) | (q, a, r) <- moves m], starts = finals m, finals = starts m}

-- 4. A machine for the words that a complete DFA rejects.
complement :: Ord q => NFA q -> NFA q
complement m = m {finals = states m \\ finals m}

-- 5. A machine for the words that both machines accept.
intersection :: (Ord p, Ord q) => NFA p -> NFA q -> NFA (p, q)
intersection m n =
  NFA
    { states = pairs (states m) (states n),
      alphabet = alphabet m `union` alphabet n,
      moves = [((p, q), a, (r, s)) | (p, a, r) <- moves m, (q, b, s) <- moves n, a == b],
      starts = pairs (starts m) (starts n),
      finals = pairs (finals m) (finals n)
    }
  where
    pairs ps qs = [(p, q) | p <- ps, q <- qs]

-- 6. A complete DFA for the same words, by the subset construction.
determinise :: Ord q => NFA q -> NFA [q]
determinise m =
  NFA
    { states = subsets,
      alphabet = alphabet m,
      moves = [(qs, a, after qs a) | qs <- subsets, a <- alphabet m],
      starts = [first],
      finals = filter (any (`elem` finals m)) subsets
    }
  where
    first = sort (starts m)
    after qs a = sort (nub (step m qs a))
    subsets = explore [] [first]
    explore seen [] = seen
    explore seen (qs : waiting)
      | qs `elem` seen = explore seen waiting
      | otherwise = explore (qs : seen) (waiting ++ map (after qs) (alphabet m))
