import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import org.apache.velocity.VelocityContext;
import org.apache.velocity.app.VelocityEngine;

/**
 * Renders the templates on standard input, which NUL characters separate. The first one sets the variables for each of
 * the others. Each result starts with "+" and the text, or with "-" and the exception.
 */
public class Render {
  public static void main(String[] args) throws Exception {
    VelocityEngine engine = new VelocityEngine();
    engine.setProperty("runtime.log.logsystem.class", "org.apache.velocity.runtime.log.NullLogChute");
    // Velocity 2 always lets #set assign null.
    engine.setProperty("directive.set.null.allowed", "true");
    engine.setProperty("velocimacro.permissions.allow.inline.local.scope", "true");
    engine.init();

    String[] templates = new String(System.in.readAllBytes(), StandardCharsets.UTF_8).split("\0", -1);
    StringJoiner results = new StringJoiner("\0");
    for (int index = 1; index < templates.length; index++) {
      VelocityContext context = new VelocityContext();
      StringWriter text = new StringWriter();
      engine.evaluate(context, new StringWriter(), "model", templates[0]);
      try {
        engine.evaluate(context, text, "template " + index, templates[index]);
        results.add("+" + text);
      } catch (RuntimeException exception) {
        results.add("-" + exception);
      }
    }
    System.out.write(results.toString().getBytes(StandardCharsets.UTF_8));
    System.out.flush();
  }
}
