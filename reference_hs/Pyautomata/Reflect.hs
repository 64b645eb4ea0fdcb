{-# LANGUAGE TemplateHaskellQuotes #-}

-- | Asks GHC what a model solution defines, for pyautomata/runners/haskell/reflection.py.
--
-- Template Haskell's syntax trees change with each GHC. So this module names hardly
-- any of their constructors, and writes them out generically, as JSON.
module Pyautomata.Reflect (describe) where

import Data.Data (Data, cast, gmapQ, showConstr, toConstr)
import Data.Maybe (catMaybes)
import Language.Haskell.TH
import Pyautomata.Json

-- | A string of JSON about those of the names that these modules define, and about
-- the types and classes that they mention. The first module is the model's.
describe :: [String] -> [String] -> Q Exp
describe modules candidates = do
  values <- definedIn lookupValueName (take 1 modules) >>= mapM reify
  types <- definedIn lookupTypeName modules
  let variables = [(name, t) | VarI name t _ <- values]
  facts <- factsAbout modules [] (types ++ concatMap (typesIn . snd) variables)
  let functions = Object [(nameBase name, tree t) | (name, t) <- variables]
  stringE (render (Object [("ready", Array []), ("functions", functions), ("types", Object facts)]))
  where
    definedIn find homes = do
      found <- sequence [recover (return Nothing) (find (m ++ "." ++ x)) | m <- homes, x <- candidates]
      return (filter (isFrom homes) (catMaybes found))

isFrom :: [String] -> Name -> Bool
isFrom modules name = nameModule name `elem` map Just modules

-- | The declarations of the modules' own types and of all synonyms, and whether
-- each class has an instance for 'Int'.
factsAbout :: [String] -> [Name] -> [Name] -> Q [(String, Json)]
factsAbout _ _ [] = return []
factsAbout modules seen (name : rest)
  | name `elem` seen = factsAbout modules seen rest
  | otherwise = do
      info <- recover (return Nothing) (Just <$> reify name)
      case info of
        Just (TyConI declaration@TySynD {}) -> declared declaration
        Just (TyConI declaration) | isFrom modules name -> declared declaration
        Just ClassI {} -> do
          hasInt <- name `holdsOf` ConT ''Int
          found [("has_int", Bool hasInt)] []
        _ -> factsAbout modules (name : seen) rest
  where
    found fields more = ((show name, Object fields) :) <$> factsAbout modules (name : seen) (rest ++ more)
    declared declaration = do
      canBeShown <- ''Show `holdsOf` foldl AppT (ConT name) (ConT ''Int <$ parameters declaration)
      found [("declaration", tree declaration), ("can_be_shown", Bool canBeShown)] (typesIn declaration)
    holdsOf className t = recover (return False) (isInstance className [t])
    parameters (DataD _ _ variables _ _ _) = variables
    parameters (NewtypeD _ _ variables _ _ _) = variables
    parameters _ = []

typesIn :: Data a => a -> [Name]
typesIn x = case cast x of
  Just (ConT name) -> [name]
  _ -> concat (gmapQ typesIn x)

-- | A name is its text, and a list is an array. Anything else is an array of its
-- constructor and its fields.
tree :: Data a => a -> Json
tree x = case (cast x, showConstr (toConstr x), gmapQ tree x) of
  (Just name, _, _) -> Text (show (name :: Name))
  (_, "[]", _) -> Array []
  (_, "(:)", [first, Array others]) -> Array (first : others)
  (_, constructor, fields) -> Array (Text constructor : fields)
