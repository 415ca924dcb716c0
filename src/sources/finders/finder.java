// Finds the regexes of Java files, as sources/finder.h describes.
import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.regex.Pattern;
import javax.tools.*;

final class Finder {
  private static final int LONGEST = 1 << 20;
  private static final int DEEPEST = 500;
  private static final Map<String, String> LETTERS =
      Map.of("CASE_INSENSITIVE", "i", "MULTILINE", "m", "DOTALL", "s", "COMMENTS", "x",
          "UNICODE_CASE", "u", "UNICODE_CHARACTER_CLASS", "U", "UNIX_LINES", "d");
  private static final Set<String> OTHER_FLAGS = Set.of("LITERAL", "CANON_EQ");
  // The use that a method makes of a regex, by its name and the number of its arguments.
  private static final Map<String, String> STRING_METHODS = Map.of("matches/1", "full?",
      "replaceAll/2", "all", "replaceFirst/2", "search", "split/1", "all", "split/2", "all");
  private static final Map<String, String> PATTERN_METHODS =
      Map.of("split", "all", "splitAsStream", "all", "asPredicate", "search?", "asMatchPredicate",
          "full?", "pattern", "part", "toString", "part");
  private static final Map<String, String> MATCHER_METHODS = Map.of("matches", "full", "lookingAt",
      "match", "replaceAll", "all", "results", "all", "replaceFirst", "search", "region", "offset");
  private static final Set<String> ADDING_METHODS =
      Set.of("append", "insert", "add", "addAll", "put");

  private final String text;
  private final CompilationUnitTree unit;
  private final SourcePositions positions;
  private final Map<Tree, Tree> parents = new HashMap<>();
  private final Map<String, List<VariableTree>> variables = new HashMap<>();
  private final Map<String, List<Tree>> mentions = new HashMap<>();
  private final List<MethodInvocationTree> calls = new ArrayList<>();

  private Finder(String text, CompilationUnitTree unit, SourcePositions positions) {
    this.text = text;
    this.unit = unit;
    this.positions = positions;
    new TreeScanner<Void, Tree>() {
      @Override
      public Void scan(Tree node, Tree parent) {
        if (node == null)
          return null;
        parents.put(node, parent);
        if (node instanceof VariableTree variable)
          listIn(variables, nameOf(node)).add(variable);
        if (node instanceof IdentifierTree || node instanceof MemberSelectTree)
          listIn(mentions, nameOf(node)).add(node);
        if (node instanceof MethodInvocationTree call)
          calls.add(call);
        return super.scan(node, node);
      }
    }.scan(unit, null);
  }

  private static <T> List<T> listIn(Map<String, List<T>> lists, String name) {
    return lists.computeIfAbsent(name, key -> new ArrayList<>());
  }

  private static String nameOf(Tree node) {
    if (node instanceof IdentifierTree name)
      return name.getName().toString();
    if (node instanceof MemberSelectTree member)
      return member.getIdentifier().toString();
    if (node instanceof VariableTree variable)
      return variable.getName().toString();
    if (node instanceof MethodTree method)
      return method.getName().toString();
    if (node instanceof ClassTree type)
      return type.getSimpleName().toString();
    return node instanceof MethodInvocationTree call ? nameOf(call.getMethodSelect()) : "";
  }

  private List<Tree> around(Tree node) {
    List<Tree> outer = new ArrayList<>();
    for (Tree at = parents.get(node); at != null; at = parents.get(at)) outer.add(at);
    return outer;
  }

  // The declaration that a name means, if it is in this file; as x, this.x or Class.x.
  private VariableTree variableOf(Tree node) {
    if (!(node instanceof IdentifierTree || node instanceof MemberSelectTree))
      return null;
    List<VariableTree> candidates = listIn(variables, nameOf(node));
    String owner = node instanceof MemberSelectTree member ? nameOf(member.getExpression()) : null;
    for (Tree scope : around(node)) {
      for (VariableTree variable : candidates) {
        Tree home = parents.get(variable);
        boolean isField = home instanceof ClassTree;
        if (owner == null
                ? home == scope
                : isField && (owner.equals("this") ? home == scope : owner.equals(nameOf(home))))
          return variable;
      }
    }
    return null;
  }

  private List<Tree> mentionsOf(VariableTree variable) {
    return listIn(mentions, nameOf(variable))
        .stream()
        .filter(name -> variableOf(name) == variable)
        .toList();
  }

  private boolean isAssigned(Tree name) {
    Tree parent = parents.get(name);
    return parent instanceof AssignmentTree plain && plain.getVariable() == name
        || parent instanceof CompoundAssignmentTree compound && compound.getVariable() == name;
  }

  // What a variable that is given a value once stands for; else the node.
  private Tree definitionOf(Tree node) {
    if (node instanceof ParenthesizedTree inner)
      return definitionOf(inner.getExpression());
    VariableTree variable = variableOf(node);
    boolean isConstant = variable != null && variable.getInitializer() != null
        && mentionsOf(variable).stream().noneMatch(this::isAssigned);
    return isConstant ? variable.getInitializer() : node;
  }

  private boolean isOfPattern(Tree member) {
    List<String> imports =
        unit.getImports().stream().map(line -> line.getQualifiedIdentifier().toString()).toList();
    if (member instanceof MemberSelectTree selected) {
      String owner = selected.getExpression().toString();
      return owner.equals("java.util.regex.Pattern")
          || owner.equals("Pattern")
          && imports.stream().noneMatch(
              name -> name.endsWith(".Pattern") && !name.startsWith("java."));
    }
    return imports.contains("java.util.regex.Pattern.*")
        || imports.contains("java.util.regex.Pattern." + nameOf(member));
  }

  // Its string, or null.
  private String constant(Tree node, int depth) {
    Tree definition = definitionOf(node);
    if (depth > DEEPEST)
      return null;
    if (definition != node)
      return constant(definition, depth + 1);
    if (node instanceof LiteralTree literal
        && (literal.getValue() instanceof String || literal.getValue() instanceof Character))
      return literal.getValue().toString();
    if (node instanceof BinaryTree sum && node.getKind() == Tree.Kind.PLUS) {
      // Two characters add up to a number.
      if (definitionOf(sum.getLeftOperand()).getKind() == Tree.Kind.CHAR_LITERAL
          && definitionOf(sum.getRightOperand()).getKind() == Tree.Kind.CHAR_LITERAL)
        return null;
      String left = constant(sum.getLeftOperand(), depth + 1);
      String right = constant(sum.getRightOperand(), depth + 1);
      return left == null || right == null || left.length() + right.length() > LONGEST
          ? null
          : left + right;
    }
    if (node instanceof MethodInvocationTree call && nameOf(call).equals("quote")
        && isOfPattern(call.getMethodSelect()) && call.getArguments().size() == 1) {
      String plain = constant(call.getArguments().get(0), depth + 1);
      return plain == null ? null : Pattern.quote(plain);
    }
    return null;
  }

  private void addIngredients(Tree node, boolean isFlags, List<String> found) {
    Set<Tree> seen = new HashSet<>();
    new TreeScanner<Void, Void>() {
      @Override
      public Void scan(Tree part, Void nothing) {
        if (part == null || !seen.add(part))
          return null;
        // Most numbers are sizes and indexes. One that has a name may be a count in the pattern.
        boolean isCount = part.getKind() == Tree.Kind.INT_LITERAL && targetOf(part) != null;
        boolean isFlag = LETTERS.containsKey(nameOf(part)) || OTHER_FLAGS.contains(nameOf(part))
            || isFlags && part.getKind() == Tree.Kind.INT_LITERAL;
        if (part.getKind() == Tree.Kind.STRING_LITERAL || part.getKind() == Tree.Kind.CHAR_LITERAL
            || isCount || isFlag)
          found.add(quoted(part.toString()));
        VariableTree variable = variableOf(part);
        if (variable != null) {
          scan(variable.getInitializer(), null);
          if (parents.get(variable) instanceof EnhancedForLoopTree loop)
            scan(loop.getExpression(), null);
          for (Tree name : mentionsOf(variable)) {
            Tree place = parents.get(name) instanceof ArrayAccessTree element
                    && element.getExpression() == name
                ? element
                : name;
            scan(isAssigned(place) ? parents.get(place) : null, null);
            for (MethodInvocationTree call = callOn(name);
                call != null && ADDING_METHODS.contains(nameOf(call)); call = callOn(call))
              scan(call.getArguments(), null);
          }
        }
        return super.scan(part, null);
      }
    }.scan(node, null);
  }

  // Their letters, or null.
  private String flagsOf(Tree node, int depth) {
    Tree definition = definitionOf(node);
    if (depth > DEEPEST)
      return null;
    if (definition != node)
      return flagsOf(definition, depth + 1);
    if (node instanceof LiteralTree literal)
      return Objects.equals(literal.getValue(), 0) ? "" : null;
    if (node instanceof BinaryTree both
        && (node.getKind() == Tree.Kind.OR || node.getKind() == Tree.Kind.PLUS)) {
      String left = flagsOf(both.getLeftOperand(), depth + 1);
      String right = flagsOf(both.getRightOperand(), depth + 1);
      return left == null || right == null ? null : left + right;
    }
    return LETTERS.get(nameOf(node));
  }

  // The call of which the node is the receiver, or null.
  private MethodInvocationTree callOn(Tree node) {
    return parents.get(node) instanceof MemberSelectTree member
            && parents.get(member) instanceof MethodInvocationTree call
            && call.getMethodSelect() == member
        ? call
        : null;
  }

  private VariableTree targetOf(Tree node) {
    Tree parent = parents.get(node);
    if (parent instanceof AssignmentTree assignment)
      return variableOf(assignment.getVariable());
    return parent instanceof VariableTree variable ? variable : null;
  }

  // Adds what is made of an expression that gives a Pattern, or a Matcher.
  private void addUses(Tree node, boolean isMatcher, int depth, List<String> uses) {
    MethodInvocationTree call = callOn(node);
    VariableTree target = targetOf(node);
    Tree parent = parents.get(node);
    if (parent instanceof AssignmentTree && !(parents.get(parent) instanceof StatementTree))
      addUses(parent, isMatcher, depth, uses);
    if (parent instanceof ParenthesizedTree) {
      addUses(parent, isMatcher, depth, uses);
    } else if (call != null) {
      addUse(call, isMatcher, depth, uses);
    } else if (target == null || depth > 5) {
      uses.add("unknown");
    } else {
      for (Tree name : mentionsOf(target)) {
        if (!isAssigned(name))
          addUses(name, isMatcher, depth + 1, uses);
      }
    }
  }

  private void addUse(MethodInvocationTree call, boolean isMatcher, int depth, List<String> uses) {
    String method = nameOf(call);
    if (!isMatcher && method.equals("matcher")
        || isMatcher && method.equals("reset") && callOn(call) != null) {
      addUses(call, true, depth, uses);
    } else if (!isMatcher) {
      uses.add(PATTERN_METHODS.getOrDefault(method, "unknown"));
    } else if (method.equals("find")) {
      // A matcher that has a name may be asked again, and so may any that outlives this call.
      VariableTree matcher =
          variableOf(((MemberSelectTree) call.getMethodSelect()).getExpression());
      boolean isInLoop =
          around(call).stream().anyMatch(outer -> outer.getKind().name().endsWith("LOOP"));
      boolean isCaptured = around(call).stream().anyMatch(
          outer -> outer instanceof LambdaExpressionTree && !around(matcher).contains(outer));
      if (matcher != null
          && (parents.get(matcher) instanceof ClassTree || isCaptured || uses.contains("search")))
        uses.add("again");
      uses.add(matcher == null ? "search?" : isInLoop ? "all" : "search");
      if (!call.getArguments().isEmpty())
        uses.add("offset");
    } else if (!method.equals("reset")) {
      uses.add(MATCHER_METHODS.getOrDefault(method, "result"));
    }
  }

  private String spanOf(Tree node, int margin) {
    return String.format("\"start\":%d,\"end\":%d",
        offsetOf(positions.getStartPosition(unit, node) + margin),
        offsetOf(positions.getEndPosition(unit, node) - margin));
  }

  private int offsetOf(long position) {
    return text.substring(0, (int) position).getBytes(StandardCharsets.UTF_8).length;
  }

  private void addPieces(Tree node, List<String> pieces) {
    if (node instanceof BinaryTree sum) {
      addPieces(sum.getLeftOperand(), pieces);
      addPieces(sum.getRightOperand(), pieces);
      return;
    }
    String place = node.getKind() == Tree.Kind.STRING_LITERAL ? "," + spanOf(node, 1) : "";
    pieces.add("{\"text\":" + quoted(constant(node, 0)) + place + "}");
  }

  private String regex(MethodInvocationTree call, String flags, List<String> uses) {
    Tree source = call.getArguments().get(0);
    String content;
    if (flags != null && constant(source, 0) != null) {
      List<String> pieces = new ArrayList<>();
      addPieces(source, pieces);
      content = ",\"flags\":" + quoted(flags) + ",\"pieces\":" + pieces;
      source = definitionOf(source);
    } else {
      List<String> ingredients = new ArrayList<>();
      addIngredients(source, false, ingredients);
      int count = ingredients.size();
      if (nameOf(call).equals("compile") && call.getArguments().size() == 2)
        addIngredients(call.getArguments().get(1), true, ingredients);
      Collections.sort(ingredients.subList(count, ingredients.size()));
      content = ",\"ingredients\":" + ingredients;
    }
    List<String> scopes =
        around(call)
            .stream()
            .filter(outer -> outer instanceof MethodTree || outer instanceof ClassTree)
            .map(Finder::nameOf)
            .toList();
    // The outermost class is named for its file, and a file that is renamed is no edit.
    return String.format("{%s%s,\"name\":%s,\"scope\":%s,\"uses\":%s}", spanOf(source, 0), content,
        quoted(nameOf(call).equals("compile") ? nameOf(targetOf(call)) : ""),
        quoted(String.join(".", scopes.subList(0, Math.max(scopes.size() - 1, 0)))),
        uses.stream().map(Finder::quoted).toList());
  }

  // Other classes have methods of these names too, and a Pattern's split takes no regex.
  private boolean isOfString(MethodInvocationTree call) {
    if (!(call.getMethodSelect() instanceof MemberSelectTree member))
      return false;
    VariableTree receiver = variableOf(member.getExpression());
    String type = receiver == null || receiver.getType() == null ? "" : nameOf(receiver.getType());
    if (member.getExpression() instanceof NewClassTree made)
      type = nameOf(made.getIdentifier());
    if (nameOf(member.getExpression()).equals("this"))
      return false;
    if (!type.isEmpty())
      return type.equals("String");
    Tree source = definitionOf(call.getArguments().get(0));
    boolean isBuilt = source instanceof BinaryTree || source instanceof ConditionalExpressionTree
        || nameOf(source).startsWith("format");
    return !nameOf(member.getExpression()).equals("compile")
        && (constant(source, 0) != null || isBuilt || nameOf(call).startsWith("replace"));
  }

  private List<String> regexes() {
    List<String> regexes = new ArrayList<>();
    for (MethodInvocationTree call : calls) {
      List<? extends Tree> arguments = call.getArguments();
      String method = nameOf(call) + "/" + arguments.size();
      if (method.matches("compile/[12]") && isOfPattern(call.getMethodSelect())) {
        List<String> uses = new ArrayList<>();
        addUses(call, false, 0, uses);
        regexes.add(regex(call, arguments.size() == 1 ? "" : flagsOf(arguments.get(1), 0), uses));
      } else if (method.equals("matches/2") && isOfPattern(call.getMethodSelect())) {
        regexes.add(regex(call, "", List.of("full?")));
      } else if (STRING_METHODS.containsKey(method) && isOfString(call)) {
        regexes.add(regex(call, "", List.of(STRING_METHODS.get(method))));
      }
    }
    return regexes;
  }

  // In a regex, an escape says the same as the lone surrogate that JSON cannot carry.
  private static String quoted(String plain) {
    StringBuilder json = new StringBuilder("\"");
    plain.codePoints().forEach(code -> {
      if (Character.getType(code) == Character.SURROGATE)
        json.append('\\');
      for (char half : Character.toChars(code)) json.append(String.format("\\u%04x", (int) half));
    });
    return json.append('"').toString();
  }

  private static String reply(JavaCompiler compiler, Path path) throws IOException {
    String text = Files.readString(path);
    JavaFileObject file = new SimpleJavaFileObject(path.toUri(), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoresErrors) {
        return text;
      }
    };
    DiagnosticCollector<JavaFileObject> faults = new DiagnosticCollector<>();
    // Without this, the parser joins "a" + "b" and loses their places.
    List<String> options = List.of("-proc:none", "-XDallowStringFolding=false");
    JavacTask task = (JavacTask) compiler.getTask(
        Writer.nullWriter(), null, faults, options, null, List.of(file));
    CompilationUnitTree unit = task.parse().iterator().next();
    String error = faults.getDiagnostics()
                       .stream()
                       .filter(fault -> fault.getKind() == Diagnostic.Kind.ERROR)
                       .findFirst()
                       .map(fault
                           -> ",\"error\":" + quoted(fault.getMessage(Locale.ROOT))
                               + ",\"line\":" + Math.max(fault.getLineNumber(), 1))
                       .orElse("");
    List<String> regexes = error.isEmpty()
        ? new Finder(text, unit, Trees.instance(task).getSourcePositions()).regexes()
        : List.of();
    return "{\"regexes\":" + regexes + error + "}";
  }

  public static void main(String[] arguments) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    BufferedReader paths =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String path; (path = paths.readLine()) != null;)
      System.out.println(reply(compiler, Path.of(path)));
  }
}
