-- The transitions are a function, and all machines share one alphabet.
import Data.List

sigma :: [Char]
sigma = "ab"

type FSM a = ([a], a, [a], a -> Char -> a)
type NFSM a = ([a], [a], [a], a -> Char -> [a])

dstar :: FSM a -> a -> [Char] -> a
dstar (_, _, _, d) q word = foldl d q word

accept1 :: Eq a => FSM a -> [Char] -> Bool
accept1 m@(_, s, fs, _) word = dstar m s word `elem` fs

unionFSM :: (Eq a, Eq b) => FSM a -> FSM b -> FSM (a, b)
unionFSM (ps, s, fs, d) (qs, t, gs, e) = (pairs, (s, t), filter isFinal pairs, move)
  where
    pairs = [(p, q) | p <- ps, q <- qs]
    isFinal (p, q) = p `elem` fs || q `elem` gs
    move (p, q) a = (d p a, e q a)

reachable :: Ord a => FSM a -> FSM a
reachable (_, s, fs, d) = (seen, s, intersect fs seen, d)
  where
    seen = until (\qs -> grow qs == qs) grow [s]
    grow qs = sort (nub (qs ++ [d q a | q <- qs, a <- sigma]))

nfsm_to_fsm :: Ord a => NFSM a -> FSM [a]
nfsm_to_fsm (qs, ss, fs, d) = (subsets, sort ss, filter (any (`elem` fs)) subsets, move)
  where
    subsets = sort (subsequences (sort qs))
    move ps a = sort (nub (concat [d p a | p <- ps]))
