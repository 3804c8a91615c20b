# shellcheck shell=bash
# Makes the files that the pages speak of as the reader's own.
for folder in my-corpus tales more-tales letters texts corpus; do
  mkdir "$folder"
  cp data/examples/maerchen.txt "$folder"
done
cp ontologies/farm.ttl mine.ttl
cp ontologies/farm.ttl animals.ttl
cp pipelines/default.pipeline mine.pipeline
printf 'Die Kuh fri\341t.\n' >old.txt
printf 'Nr;Jahr;Antwort\n1;1990;Die Kuh frisst.\n' >survey.csv
echo '<TEI><text><body><p>Die Kuh frisst.</p></body></text></TEI>' >edition.xml
mkdir word
echo '<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:body>
  <w:p><w:r><w:t>Die Kuh frisst.</w:t></w:r></w:p></w:body></w:document>' >word/document.xml
python3 -m zipfile -c novel.docx word
echo '@prefix : <https://example.org/farm#> . :Berta :eats [ a :Hay ] .' >herd.ttl
situate annotate data/examples/farm.txt -o stanza.conllu
cp stanza.conllu any-language.conllu
