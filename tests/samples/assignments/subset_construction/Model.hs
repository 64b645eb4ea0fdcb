-- A machine is a tuple with one start and no ε-transitions. The file has no module header.
import Data.List

type Transition q = (q, Char, q)
type FSM q = ([q], [Char], q, [q], [Transition q])

canonical :: Ord q => [q] -> [q]
canonical qs = map head (group (sort qs))

accepts :: Eq q => FSM q -> String -> Bool
accepts (_, _, s, fs, ts) word = any (`elem` fs) (foldl move [s] word)
  where move qs a = nub [r | (q, b, r) <- ts, q `elem` qs, b == a]

ddelta :: Ord q => FSM q -> [q] -> Char -> [q]
ddelta (_, _, _, _, ts) qs a = canonical [r | (q, b, r) <- ts, q `elem` qs, b == a]

next :: Ord q => FSM q -> [[q]] -> [[q]]
next m@(_, as, _, _, _) qss = canonical (qss ++ [ddelta m qs a | qs <- qss, a <- as])

reachable :: Ord q => FSM q -> [[q]] -> [[q]]
reachable m qss = if next m qss == qss then qss else reachable m (next m qss)

deterministic :: Ord q => FSM q -> FSM [q]
deterministic m@(_, as, s, fs, _) = (qss, as, [s], filter (any (`elem` fs)) qss, moves)
  where
    qss = reachable m [[s]]
    moves = [(qs, a, ddelta m qs a) | qs <- qss, a <- as]
