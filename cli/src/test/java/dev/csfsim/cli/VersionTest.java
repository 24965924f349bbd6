package dev.csfsim.cli;

import static dev.csfsim.cli.Invocation.csfsim;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class VersionTest {
    @Test
    void theVersionIsThatOfThePom() throws Exception {
        Document pom = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new File("../pom.xml"));
        String version = XPathFactory.newInstance().newXPath().evaluate("/project/version", pom);

        assertThat(csfsim("--version").result().strip()).isEqualTo("csfsim " + version);
    }
}
