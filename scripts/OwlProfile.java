import java.io.File;
import java.io.FileOutputStream;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.OWLXMLDocumentFormat;
import org.semanticweb.owlapi.formats.TurtleDocumentFormat;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.profiles.OWL2DLProfile;

/**
 * For each Turtle file, prints how often it violates the OWL 2 DL profile, with the triples that are part of no axiom,
 * and saves it as FILE.owx in OWL/XML, as an editor would. The OWL API fetches imports, so give it no file with any.
 */
public class OwlProfile {
  public static void main(String[] files) throws Exception {
    for (String file : files) {
      OWLOntology ontology = OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(
          new FileDocumentSource(new File(file), new TurtleDocumentFormat()));
      var violations = new OWL2DLProfile().checkOntology(ontology).getViolations();
      violations.stream().limit(5).forEach(System.err::println);
      long unparsed = ontology.getNonnullFormat().getOntologyLoaderMetaData()
          .map(data -> data.getUnparsedTriples().count()).orElse(0L);
      System.out.println(violations.size() + unparsed);
      try (var out = new FileOutputStream(file + ".owx")) {
        ontology.saveOntology(new OWLXMLDocumentFormat(), out);
      }
    }
  }
}
