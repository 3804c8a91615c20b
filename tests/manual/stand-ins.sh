# shellcheck shell=bash
# Makes the files that the pages speak of as the reader's own.
for folder in my-corpus tales more-tales; do
  mkdir "$folder"
  cp data/examples/maerchen.txt "$folder"
done
cp ontologies/farm.ttl mine.ttl
cp ontologies/farm.ttl animals.ttl
situate annotate data/examples/farm.txt -o stanza.conllu
cp stanza.conllu any-language.conllu
