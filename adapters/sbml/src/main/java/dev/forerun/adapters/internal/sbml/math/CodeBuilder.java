package dev.forerun.adapters.internal.sbml.math;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Compiles blocks of statements to bytecode. Only numbers and slot indices reach the class files:
 * no text of a model does.
 *
 * <p>HotSpot never optimises a method of more than 8,000 bytes, so long blocks, long formulas and
 * the choice among many blocks are all cut into methods well below that.
 */
public final class CodeBuilder {
  private static final int NODES_PER_METHOD = 450;
  private static final int CALLS_PER_METHOD = 256;
  private static final String BLOCK = "(D[D[D[D)V";
  private static final String PART = "(D[D[D[D)D";
  private static final String DISPATCH = "(D[D[D[DI)V";
  private static final int TIME = 0;
  private static final int STATE = 2;
  private static final int SLOTS = 3;
  private static final int RESULTS = 4;
  private static final int BLOCK_NUMBER = 5;
  private static final Set<String> OWN_FUNCTIONS =
      Arrays.stream(Functions.class.getDeclaredMethods())
          .map(Method::getName)
          .collect(Collectors.toUnmodifiableSet());

  private final ClassFiles files = new ClassFiles();
  private final List<Integer> blocks = new ArrayList<>();
  private final int stateSlots;

  public CodeBuilder(int stateSlots) {
    this.stateSlots = stateSlots;
  }

  /** Compiles a block and returns its number. */
  public int add(List<Statement> statements) {
    List<Integer> pieces = new ArrayList<>();
    List<Statement> piece = new ArrayList<>();
    int size = 0;
    for (Statement statement : statements) {
      Expr value = shorten(statement.value());
      if (size > 0 && size + value.size() > NODES_PER_METHOD) {
        pieces.add(method(piece, size));
        piece.clear();
        size = 0;
      }
      piece.add(new Statement(statement.isResult(), statement.index(), value));
      size += value.size() + 1;
    }
    pieces.add(method(piece, size));
    blocks.add(sequence(pieces));
    return blocks.size() - 1;
  }

  /** A block that runs the first of a few blocks whose condition holds, or else the last. */
  public int addChoice(List<Expr> conditions, List<Integer> choices) {
    int size = conditions.stream().mapToInt(condition -> condition.size() + 3).sum();
    blocks.add(files.add(BLOCK, size, code -> firstThatHolds(code, conditions, choices)));
    return blocks.size() - 1;
  }

  public CompiledCode build() {
    int root = dispatch(0, blocks.size());
    return files.load(
        "(ID[D[D[D)V",
        code -> {
          loadArguments(code, 2);
          code.visitVarInsn(Opcodes.ILOAD, 1);
          files.invoke(code, root);
          code.visitInsn(Opcodes.RETURN);
        });
  }

  /** Moves subtrees into methods until what is left fits into one. */
  private Expr shorten(Expr expr) {
    if (expr.size() <= NODES_PER_METHOD) {
      return expr;
    }
    Expr shorter = expr.mapArgs(this::shorten);
    return shorter.size() <= NODES_PER_METHOD ? shorter : shorter.mapArgs(this::part);
  }

  private Expr part(Expr expr) {
    return Expr.part(
        files.add(
            PART,
            expr.size(),
            code -> {
              push(code, expr);
              code.visitInsn(Opcodes.DRETURN);
            }));
  }

  private int method(List<Statement> statements, int size) {
    return files.add(
        BLOCK,
        size,
        code -> {
          for (Statement statement : statements) {
            int index = statement.index();
            address(code, statement.isResult() ? RESULTS : arrayOf(index), index);
            push(code, statement.value());
            code.visitInsn(Opcodes.DASTORE);
          }
          code.visitInsn(Opcodes.RETURN);
        });
  }

  private int sequence(List<Integer> methods) {
    int count = methods.size();
    if (count == 1) {
      return methods.get(0);
    }
    List<Integer> calls =
        count <= CALLS_PER_METHOD
            ? methods
            : List.of(
                sequence(methods.subList(0, count / 2)),
                sequence(methods.subList(count / 2, count)));
    return files.add(
        BLOCK,
        3 * calls.size(),
        code -> {
          calls.forEach(method -> call(code, method));
          code.visitInsn(Opcodes.RETURN);
        });
  }

  /** A switch over the blocks in this range, or over switches for parts of the range. */
  private int dispatch(int from, int to) {
    int stride = 1;
    while ((long) stride * CALLS_PER_METHOD < to - from) {
      stride *= CALLS_PER_METHOD;
    }
    List<Integer> targets = new ArrayList<>();
    for (int first = from; first < to; first += stride) {
      targets.add(stride == 1 ? blocks.get(first) : dispatch(first, Math.min(to, first + stride)));
    }
    int width = stride;
    return files.add(DISPATCH, 3 * targets.size(), code -> choose(code, from, width, targets));
  }

  private void choose(MethodVisitor code, int from, int stride, List<Integer> targets) {
    Label[] labels = new Label[targets.size()];
    Arrays.setAll(labels, i -> new Label());
    code.visitVarInsn(Opcodes.ILOAD, BLOCK_NUMBER);
    code.visitLdcInsn(stride);
    code.visitInsn(Opcodes.IDIV);
    code.visitTableSwitchInsn(from / stride, from / stride + labels.length - 1, labels[0], labels);
    for (int i = 0; i < labels.length; i++) {
      code.visitLabel(labels[i]);
      loadArguments(code, 0);
      if (stride > 1) {
        code.visitVarInsn(Opcodes.ILOAD, BLOCK_NUMBER);
      }
      files.invoke(code, targets.get(i));
      code.visitInsn(Opcodes.RETURN);
    }
  }

  private void push(MethodVisitor code, Expr expr) {
    switch (expr.op()) {
      case CONSTANT -> code.visitLdcInsn(expr.value());
      case TIME -> code.visitVarInsn(Opcodes.DLOAD, TIME);
      case PART -> call(code, expr.index());
      case IF -> branch(code, expr);
      case SLOT -> {
        address(code, arrayOf(expr.index()), expr.index());
        code.visitInsn(Opcodes.DALOAD);
      }
      default -> {
        for (Expr arg : expr.args()) {
          push(code, arg);
        }
        operate(code, expr);
      }
    }
  }

  private static void operate(MethodVisitor code, Expr expr) {
    switch (expr.op()) {
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
      case DIVIDE -> code.visitInsn(Opcodes.DDIV);
      case NEGATE -> code.visitInsn(Opcodes.DNEG);
      case NAME, CALL, RATE_OF -> throw new IllegalStateException("unbound " + expr.op());
      default -> {
        String name = expr.op().name().toLowerCase(Locale.ROOT);
        Class<?> owner = OWN_FUNCTIONS.contains(name) ? Functions.class : Math.class;
        String descriptor = "(" + "D".repeat(expr.args().size()) + ")D";
        code.visitMethodInsn(
            Opcodes.INVOKESTATIC, Type.getInternalName(owner), name, descriptor, false);
      }
    }
  }

  private void branch(MethodVisitor code, Expr choice) {
    Label otherwise = new Label();
    Label end = new Label();
    jumpUnless(code, choice.arg(0), otherwise);
    push(code, choice.arg(1));
    code.visitJumpInsn(Opcodes.GOTO, end);
    code.visitLabel(otherwise);
    push(code, choice.arg(2));
    code.visitLabel(end);
  }

  private void firstThatHolds(MethodVisitor code, List<Expr> conditions, List<Integer> choices) {
    for (int i = 0; i < choices.size(); i++) {
      Label next = new Label();
      if (i < choices.size() - 1) {
        jumpUnless(code, conditions.get(i), next);
      }
      call(code, blocks.get(choices.get(i)));
      code.visitInsn(Opcodes.RETURN);
      code.visitLabel(next);
    }
    code.visitInsn(Opcodes.RETURN);
  }

  private void jumpUnless(MethodVisitor code, Expr condition, Label target) {
    if (condition.op() == Op.LT || condition.op() == Op.LEQ) {
      push(code, condition.arg(0));
      push(code, condition.arg(1));
      code.visitInsn(Opcodes.DCMPG);
      code.visitJumpInsn(condition.op() == Op.LT ? Opcodes.IFGE : Opcodes.IFGT, target);
    } else {
      push(code, condition);
      code.visitInsn(Opcodes.DCONST_0);
      code.visitInsn(Opcodes.DCMPL);
      code.visitJumpInsn(Opcodes.IFEQ, target);
    }
  }

  private int arrayOf(int slot) {
    return slot < stateSlots ? STATE : SLOTS;
  }

  private void call(MethodVisitor code, int method) {
    loadArguments(code, 0);
    files.invoke(code, method);
  }

  private static void address(MethodVisitor code, int array, int index) {
    code.visitVarInsn(Opcodes.ALOAD, array);
    if (index <= Short.MAX_VALUE) {
      code.visitIntInsn(index <= Byte.MAX_VALUE ? Opcodes.BIPUSH : Opcodes.SIPUSH, index);
    } else {
      code.visitLdcInsn(index);
    }
  }

  private static void loadArguments(MethodVisitor code, int offset) {
    code.visitVarInsn(Opcodes.DLOAD, offset + TIME);
    code.visitVarInsn(Opcodes.ALOAD, offset + STATE);
    code.visitVarInsn(Opcodes.ALOAD, offset + SLOTS);
    code.visitVarInsn(Opcodes.ALOAD, offset + RESULTS);
  }
}
