// Rewrites the kernels' syntax trees, so that their source can stay plain and TypeScript's tools can read it.
import { ForStatement, FunctionDeclaration, MethodDeclaration, Node, SourceKind } from 'assemblyscript';

/**
 * Tests a loop at its end. V8 moves invariant work out of a loop only from code that every pass must run, so it
 * would otherwise convert and splat each factor again for every vector.
 */
function rotated({ initializer, condition, incrementor, body, range }) {
  const next = incrementor ? Node.createCommaExpression([incrementor, condition], range) : condition;
  const loop = Node.createIfStatement(condition, Node.createDoStatement(body, next, range), null, range);
  return Node.createBlockStatement(initializer ? [initializer, loop] : [loop], range);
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
  return node instanceof ForStatement ? rotated(node) : node;
}

/** Leaves alone the compiler's library and the files named in `generated`. */
export const kernelTransform = (generated) => ({
  afterParse({ sources }) {
    for (const source of sources)
      if (source.sourceKind === SourceKind.User && !generated.includes(source.normalizedPath))
        source.statements = rewrite(source.statements);
  },
  // Follow those constants first. Otherwise the optimiser joins the paths again, since they differ in nothing else.
  afterCompile(module) {
    module.runPasses(['precompute-propagate', 'dce']);
  },
});
