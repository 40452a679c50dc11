// Rewrites the kernels' syntax trees, so that their source can stay plain and TypeScript's tools can read it.
import {
  ForStatement,
  FunctionDeclaration,
  IfStatement,
  MethodDeclaration,
  Node,
  SourceKind,
  Token,
} from 'assemblyscript';

/**
 * Tests a loop at its end. V8 moves invariant work out of a loop only from code that every pass must run, so it
 * would otherwise convert and splat each factor again for every vector.
 */
function rotated({ initializer, condition, incrementor, body, range }) {
  const next = incrementor ? Node.createCommaExpression([incrementor, condition], range) : condition;
  const loop = Node.createIfStatement(condition, Node.createDoStatement(body, next, range), null, range);
  return Node.createBlockStatement(initializer ? [initializer, loop] : [loop], range);
}

/**
 * Turns a choice between calls of a function named `…In` into separate tests. Once inlined, the branches differ only
 * in their constants, and the optimiser would join them into one that tests those in its loops.
 */
function keptApart(choice) {
  const { condition, ifTrue, ifFalse, range } = choice;
  if (!ifFalse || !/In$/.test(ifTrue.expression?.expression?.text ?? '')) return choice;
  const otherwise = Node.createUnaryPrefixExpression(Token.Exclamation, condition, range);
  return Node.createBlockStatement(
    [Node.createIfStatement(condition, ifTrue, null, range), Node.createIfStatement(otherwise, ifFalse, null, range)],
    range,
  );
}

function rewrite(node) {
  if (Array.isArray(node)) return node.map(rewrite);
  if (!(node instanceof Node)) return node;
  for (const [key, child] of Object.entries(node)) node[key] = rewrite(child);
  // Helpers take constants that choose a path, which costs nothing once they are inlined.
  if (node instanceof FunctionDeclaration || node instanceof MethodDeclaration) {
    const inline = Node.createDecorator(Node.createIdentifierExpression('inline', node.range), null, node.range);
    node.decorators = [...(node.decorators ?? []), inline];
  }
  return node instanceof ForStatement ? rotated(node) : node instanceof IfStatement ? keptApart(node) : node;
}

/** Leaves alone the compiler's library and the files named in `generated`. */
export const kernelTransform = (generated) => ({
  afterParse({ sources }) {
    for (const source of sources)
      if (source.sourceKind === SourceKind.User && !generated.includes(source.normalizedPath))
        source.statements = rewrite(source.statements);
  },
});
