{-# LANGUAGE FlexibleInstances #-}
{-# LANGUAGE MonoLocalBinds #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# OPTIONS_GHC -Wno-orphans #-}

-- | Functions as tables, for machines whose transitions are functions.
--
-- A function has no list of its arguments, so the code that
-- pyautomata/runners/haskell/tabulation.py writes says which ones to try.
module Pyautomata.Tables (entry, reachedFrom, table) where

import Control.Exception
import qualified Data.Map as Map
import Data.Maybe (fromMaybe)
import qualified Data.Set as Set
import Pyautomata.Json
import Pyautomata.Wire
import System.IO.Unsafe (unsafePerformIO)

-- | Arguments are compared by their JSON, so their type need not be ordered.
instance {-# OVERLAPPABLE #-} (Encode k, Decode k, Decode v) => Decode (k -> v) where
  decode json = \x -> let key = encode x in Map.findWithDefault (missing key) key results
    where
      results :: Map.Map Json v
      results = Map.fromList [(encode (k :: k), v) | (k, v) <- part "map" json]
      missing key = fromMaybe (errorWithoutStackTrace (complaint key)) nothing
      complaint key = "a given machine has no state or symbol " ++ render key
  nothing = const <$> nothing

table :: [(Json, Json)] -> Json
table = tagged "map"

-- | One result of a function. If it is an error, the message gains the arguments.
entry :: [Json] -> Json -> Json
entry arguments result = unsafePerformIO $ (result <$ evaluate (force result)) `catches` handlers
  where
    handlers = [Handler (\(ErrorCall why) -> again why), Handler (\(PatternMatchFail why) -> again why)]
    again why = throwIO (ErrorCall (unwords (lines why) ++ place))
    place = " (when its machine's function is applied to " ++ unwords (map render arguments) ++ ")"

-- | The states of a machine that has no list of them.
reachedFrom :: Encode q => [q] -> (q -> [q]) -> [q]
reachedFrom starts step = go Set.empty starts
  where
    go _ [] = []
    go seen (q : qs)
      | encode q `Set.member` seen = go seen qs
      | Set.size seen >= 100000 = errorWithoutStackTrace "its machine has more than 100000 states"
      | otherwise = q : go (Set.insert (encode q) seen) (step q ++ qs)
