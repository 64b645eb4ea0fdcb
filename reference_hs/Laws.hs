-- | QuickCheck laws for the machines of tutorial9.hs. Run them all with:
--
-- > ghc -e 'checkLaws 100 0' Laws.hs tutorial9.hs
--
-- Like the course's laws, they try only machines made from single words. The
-- conformance suite tries arbitrary machines.
module Laws where

import Control.Monad (unless)
import System.Exit (exitFailure)
import Test.QuickCheck
import Test.QuickCheck.Random (mkQCGen)
import Tutorial9

-- | The letters a to z of a string, so that any string can stand for a word.
safeString :: String -> String
safeString w = [c | c <- w, c `elem` ['a' .. 'z']]

-- | The machine for u accepts u and no other word.
prop_stringFSM :: String -> String -> Bool
prop_stringFSM u w = and [acceptsFSM (stringFSM u) x == (x == u) | x <- [u, w]]

-- | The machine for u accepts u and no other word.
prop_stringNFA :: String -> String -> Bool
prop_stringNFA u w = and [acceptsNFA (stringNFA u) x == (x == u) | x <- [u, w]]

-- | The reversed machine for u accepts just u backwards.
prop_reverseFSM :: String -> String -> Bool
prop_reverseFSM u w = and [acceptsFSM m x == (x == reverse u) | x <- [reverse u, u, w]]
  where
    m = reverseFSM (stringFSM u)

-- | The concatenation accepts just u followed by v.
prop_tconcatNFA :: String -> String -> String -> Bool
prop_tconcatNFA u v w = and [acceptsNFA m x == (x == u ++ v) | x <- [u ++ v, u, v, w]]
  where
    m = tconcatNFA (stringNFA u) (stringNFA v)

-- | The union accepts just u and v.
prop_tunionNFA :: String -> String -> String -> Bool
prop_tunionNFA u v w = and [acceptsNFA m x == (x == u || x == v) | x <- [u, v, u ++ v, w]]
  where
    m = tunionNFA (stringNFA u) (stringNFA v)

-- | What {u, v} and {v, w} have in common is v, and u too if it is w.
prop_intersectNFA :: String -> String -> String -> Bool
prop_intersectNFA u v w = and [acceptsNFA m x == (x == v || u == w) | x <- [u, v, w]]
  where
    m = intersectNFA (oneOf u v) (oneOf v w)
    oneOf x y = unionNFA (stringNFA x) (stringNFA y)

-- | The star accepts just the repetitions of u.
prop_starNFA :: String -> String -> Bool
prop_starNFA u w = and [acceptsNFA m x == repeats x | x <- ["", u, u ++ u, u ++ w, w]]
  where
    m = starNFA (stringNFA u)
    repeats x = x `elem` [concat (replicate n u) | n <- [0 .. length x]]

-- | Try each law on so many inputs, from a seed. Exit with a failure if one is false.
checkLaws :: Int -> Int -> IO ()
checkLaws count seed = do
  results <- mapM check laws
  unless (all isSuccess results) exitFailure
  where
    check (name, law) = putStr (name ++ ": ") >> quickCheckWithResult settings law
    settings = stdArgs {maxSuccess = count, maxSize = 12, replay = Just (mkQCGen seed, 0)}
    word = oneof [listOf (elements "ab"), fmap safeString arbitrary]
    two law = forAll word (\u -> forAll word (law u))
    three law = forAll word (\u -> two (law u))
    laws =
      [ ("prop_stringFSM", two prop_stringFSM),
        ("prop_stringNFA", two prop_stringNFA),
        ("prop_reverseFSM", two prop_reverseFSM),
        ("prop_tconcatNFA", three prop_tconcatNFA),
        ("prop_tunionNFA", three prop_tunionNFA),
        ("prop_intersectNFA", three prop_intersectNFA),
        ("prop_starNFA", two prop_starNFA)
      ]
