// Prints the tokens that ANTLR makes of texts. Each line of the input is a grammar's path and then
// those of its texts, with tabs between. For each text one line comes out: the tokens of the
// default channel, each as its name and its text in hex. The word "error" stands for the first
// error, and for all after it.
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.tool.Grammar;

public class AntlrTokens {
  private static final int MOST_EMPTY_TOKENS = 100;

  public static void main(String[] arguments) throws IOException {
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] paths = line.split("\t");
      Lexer lexer = lexerOf(paths[0]);
      for (int i = 1; i < paths.length; ++i) {
        System.out.println(lexer == null ? "refused" : tokensOf(lexer, paths[i]));
      }
    }
  }

  private static Lexer lexerOf(String path) {
    Tool tool = new Tool(new String[] {"-encoding", "UTF-8"});
    try {
      Grammar grammar = tool.loadGrammar(path);
      if (tool.getNumErrors() > 0) return null;
      Lexer lexer = grammar.createLexerInterpreter(CharStreams.fromString(""));
      lexer.removeErrorListeners();
      lexer.addErrorListener(new BaseErrorListener() {
        @Override
        public void syntaxError(Recognizer<?, ?> recognizer, Object symbol, int line, int column,
            String message, RecognitionException cause) {
          throw new IllegalStateException(message);
        }
      });
      lexer.setInterpreter(new Guarded(lexer));
      return lexer;
    } catch (RuntimeException | StackOverflowError refusal) {
      return null;
    }
  }

  private static String tokensOf(Lexer lexer, String path) throws IOException {
    lexer.setInputStream(CharStreams.fromFileName(path));
    StringBuilder tokens = new StringBuilder();
    try {
      for (Token token = lexer.nextToken(); token.getType() != Token.EOF;
           token = lexer.nextToken()) {
        if (token.getChannel() != Token.DEFAULT_CHANNEL) continue;
        String name = lexer.getVocabulary().getSymbolicName(token.getType());
        if (name == null) name = lexer.getVocabulary().getDisplayName(token.getType());
        String text = token.getStopIndex() < token.getStartIndex() ? "" : token.getText();
        tokens.append(hex(name)).append(':').append(hex(text)).append(' ');
      }
    } catch (RuntimeException error) {
      tokens.append("error");
    }
    return tokens.toString();
  }

  private static String hex(String text) {
    return HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8));
  }

  // ANTLR would take an empty token forever.
  private static class Guarded extends org.antlr.v4.runtime.atn.LexerATNSimulator {
    private int emptyInARow = 0;

    Guarded(Lexer lexer) {
      super(lexer, lexer.getATN(), lexer.getInterpreter().decisionToDFA, null);
    }

    @Override
    public int match(org.antlr.v4.runtime.CharStream input, int mode) {
      int start = input.index();
      int type = super.match(input, mode);
      emptyInARow = input.index() == start ? emptyInARow + 1 : 0;
      if (emptyInARow <= MOST_EMPTY_TOKENS) return type;
      emptyInARow = 0;
      throw new IllegalStateException("no progress");
    }
  }
}
