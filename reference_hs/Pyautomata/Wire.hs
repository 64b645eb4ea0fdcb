{-# LANGUAGE FlexibleInstances #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Haskell values to and from the JSON of conformance/schema.json.
--
-- Nothing here knows the tutorial's own types, so one compiled copy serves any
-- tutorial9.hs. The instances for those types are in instances.ghci.
module Pyautomata.Wire where

import Data.List (intercalate)
import Data.Set (Set)
import qualified Data.Set as Set
import Pyautomata.Json

-- | A state of any shape. Each case wraps the real Haskell type, so that the
-- order and the printed form are GHC's own.
data State
  = ABool Bool
  | AnInt Integer
  | AString String
  | ATuple [State]
  | ASet (Set State)
  | AnEither (Either State State)
  | AMaybe (Maybe State)
  | AQF QF
  deriving (Eq, Ord)

data QF = Q | E State | F
  deriving (Eq, Ord, Show)

instance Show State where
  showsPrec d (ABool x) = showsPrec d x
  showsPrec d (AnInt x) = showsPrec d x
  showsPrec d (AString x) = showsPrec d x
  showsPrec _ (ATuple [x, y]) = shows (x, y)
  showsPrec _ (ATuple xs) = showParen True (showString (intercalate "," (map show xs)))
  showsPrec d (ASet x) = showsPrec d x
  showsPrec d (AnEither x) = showsPrec d x
  showsPrec d (AMaybe x) = showsPrec d x
  showsPrec d (AQF x) = showsPrec d x

-- | A constructor with one argument, and one with none.
tagged :: Encode a => String -> a -> Json
tagged name x = Object [(name, encode x)]

constant :: String -> Json
constant = tagged "const"

-- | A machine's JSON, from its type and its parts.
machine :: Encode q => String -> Set q -> Set Char -> [(q, Char, q)] -> [(q, q)] -> Set q -> Set q -> Json
machine kind qs as ts es ss fs =
  Object $
    [("type", Text kind), ("states", members qs), ("alphabet", members as), ("transitions", encode ts)]
      ++ [("epsilons", encode es) | kind == "nfa"]
      ++ [("starts", members ss), ("finals", members fs)]

members :: Encode a => Set a -> Json
members = Array . map encode . Set.toList

-- | A field of an object.
part :: Decode a => String -> Json -> a
part name (Object fields) | Just json <- lookup name fields = decode json
part name json = unexpected ("an object with " ++ name) json

setPart :: (Ord a, Decode a) => String -> Json -> Set a
setPart name = Set.fromList . part name

unexpected :: String -> Json -> a
unexpected wanted json = errorWithoutStackTrace ("the driver expected " ++ wanted ++ ", not " ++ render json)

class Encode a where
  encode :: a -> Json

-- | A type that a student made up for states is known by its printed form.
instance {-# OVERLAPPABLE #-} Show a => Encode a where encode = Text . show

instance Encode Json where encode = id
instance Encode Bool where encode = Bool
instance Encode Int where encode = Number . toInteger
instance Encode Integer where encode = Number
instance Encode Char where encode c = Text [c]
instance Encode () where encode () = Array []
instance {-# OVERLAPPING #-} Encode String where encode = Text
instance Encode a => Encode [a] where encode = Array . map encode
instance Encode a => Encode (Set a) where encode = tagged "set" . members
instance Encode a => Encode (Maybe a) where encode = maybe (constant "Nothing") (tagged "Just")
instance (Encode a, Encode b) => Encode (Either a b) where encode = either (tagged "Left") (tagged "Right")
instance (Encode a, Encode b) => Encode (a, b) where encode (x, y) = Array [encode x, encode y]

instance (Encode a, Encode b, Encode c) => Encode (a, b, c) where
  encode (x, y, z) = Array [encode x, encode y, encode z]

instance Encode State where
  encode (ABool x) = encode x
  encode (AnInt x) = encode x
  encode (AString x) = encode x
  encode (ATuple x) = encode x
  encode (ASet x) = encode x
  encode (AnEither x) = encode x
  encode (AMaybe x) = encode x
  encode (AQF (E x)) = tagged "E" x
  encode (AQF x) = constant (show x)

class Decode a where
  decode :: Json -> a

instance Decode Json where decode = id

instance Decode Int where
  decode (Number n) = fromInteger n
  decode json = unexpected "a number" json

instance Decode Char where
  decode (Text [c]) = c
  decode json = unexpected "a symbol" json

instance Decode a => Decode [a] where
  decode (Array xs) = map decode xs
  decode (Text s) = [decode (Text [c]) | c <- s]
  decode json = unexpected "a list" json

instance (Ord a, Decode a) => Decode (Set a) where decode = setPart "set"

instance (Decode a, Decode b) => Decode (a, b) where
  decode (Array [x, y]) = (decode x, decode y)
  decode json = unexpected "a pair" json

instance (Decode a, Decode b, Decode c) => Decode (a, b, c) where
  decode (Array [x, y, z]) = (decode x, decode y, decode z)
  decode json = unexpected "a triple" json

instance Decode State where
  decode (Bool b) = ABool b
  decode (Number n) = AnInt n
  decode (Text s) = AString s
  decode (Array xs) = ATuple (map decode xs)
  decode json@(Object [("set", _)]) = ASet (decode json)
  decode (Object [("Left", x)]) = AnEither (Left (decode x))
  decode (Object [("Right", x)]) = AnEither (Right (decode x))
  decode (Object [("Just", x)]) = AMaybe (Just (decode x))
  decode (Object [("E", x)]) = AQF (E (decode x))
  decode (Object [("const", Text "Nothing")]) = AMaybe Nothing
  decode (Object [("const", Text "Q")]) = AQF Q
  decode (Object [("const", Text "F")]) = AQF F
  decode json = unexpected "a state" json

-- | A renaming wraps each state in the named constructor.
instance Decode (State -> State) where
  decode json q = decode (tagged (part "wrap" json) q)
