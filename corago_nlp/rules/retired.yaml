# Rules of earlier releases, each with the rule that does its work now.
rules:
  apposition: other-subject
  betrothal: marriage-to-come
  by-fief: by-alias
  by-role: by-name
  coordination: statement
  courtship: owner
  direct-object: complement
  fief-after-title: realm-after-title
  following-word: statement
  governed-word: statement
  governor-by-tree: known-place
  inn-sign: person-after-owner-word
  listed-names: listed-objects
  misprinted-complement: complement
  modifier: statement
  modifier-in-context: statement
  pair: pronoun-to-fellows
  person-after-alias: person-after-tie
  person-in-list: person-after-tie
  place-by-model: place-after-territory
  place-in-list: known-place
  place-of-origin: place-after-territory
  plural-pronoun: pronoun-to-couple
  possessive: complement
  preposed-object: complement
  prepositional-phrase: preposition
  pronoun-passes-household: pronoun-passes-kin
  pronoun-to-earlier-line: pronoun-above
  pronoun-to-line-above: pronoun-above
  pronoun-to-named: pronoun-above
  realm-after-dowager: person-after-tie
  retinue: owner
  run-on-objects: run-on
  setting-is-name: place-after-locative
  status-of-object: status-cue
  subject: statement
  subject-apposed: other-subject
  subject-run-on: run-on
  town-of-origin: known-place
  trait: calling
  unlisted-after-locative: place-after-locative
  unlisted-people: demonym

# Marks that those rules passed to one another, each with what to ask for instead.
marks:
  after: ud:cc or ud:advmod
  and: ud:conj
  apposedTo: ud:appos
  complement: ud:nmod or ud:obl
  coupledWith: cn:denotes
  governedBy: cn:states
  listedBefore: ud:conj
  pairedWith: cn:denotes
  preposedTo: cn:pointsTo
  skipsTo: the edges of the tree, or cn:next
  soughtFor: cn:pointsTo
  stranded: cn:preposition
  then: the edges of the tree, or cn:next
