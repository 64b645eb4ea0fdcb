-- A right solution to docs/examples/haskell that shares no method with its model.
module Automata where

import qualified Data.Set as Set

data NFA q = NFA {states :: [q], alphabet :: [Char], moves :: [(q, Char, q)], starts :: [q], finals :: [q]}
  deriving (Show)

step :: Ord q => NFA q -> [q] -> Char -> [q]
step m qs a = reverse [r | q <- qs, r <- states m, (q, a, r) `elem` moves m]

accepts :: Ord q => NFA q -> String -> Bool
accepts m word = or [s `elem` foldr before (finals m) word | s <- starts m]
  where before a rs = [q | q <- states m, or [(q, a, r) `elem` moves m | r <- rs]]

reversal :: Ord q => NFA q -> NFA q
reversal (NFA qs as ts ss fs) = NFA (reverse qs) as (map turn ts) fs ss
  where turn (from, a, to) = (to, a, from)

complement :: Ord q => NFA q -> NFA q
complement (NFA qs as ts ss fs) = NFA qs as ts ss (filter (`notElem` fs) qs)

intersection :: (Ord p, Ord q) => NFA p -> NFA q -> NFA (p, q)
intersection m n = NFA qs as ts ss [(p, q) | (p, q) <- qs, p `elem` finals m, q `elem` finals n]
  where
    as = filter (`elem` alphabet n) (alphabet m)
    ss = (,) <$> starts m <*> starts n
    (qs, ts) = search as (\(p, q) a -> (,) <$> step m [p] a <*> step n [q] a) ss

determinise :: Ord q => NFA q -> NFA [q]
determinise m = NFA qs (alphabet m) ts [name (starts m)] [q | q <- qs, or [f `elem` q | f <- finals m]]
  where
    name = Set.toDescList . Set.fromList
    (qs, ts) = search (alphabet m) (\q a -> [name (step m q a)]) [name (starts m)]

search :: Ord q => [Char] -> (q -> Char -> [q]) -> [q] -> ([q], [(q, Char, q)])
search as after ss = (found, [(q, a, r) | q <- found, a <- as, r <- after q a])
  where
    found = Set.toList (foldl visit Set.empty ss)
    visit seen q
      | Set.member q seen = seen
      | otherwise = foldl visit (Set.insert q seen) (concatMap (after q) as)
