// Teaches the AssemblyScript compiler `+ - * /` on two-lane vectors, with a scalar operand spread over both lanes,
// so that kernels can be written as their equations. It relies on compiler internals: the version is pinned.
import { BinaryOp, Compiler, Type, UnaryOp } from "assemblyscript";

const LANE_OPERATIONS = {
  makeAdd: BinaryOp.AddF64x2,
  makeSub: BinaryOp.SubF64x2,
  makeMul: BinaryOp.MulF64x2,
  makeDiv: BinaryOp.DivF64x2,
};

export function enableVectorArithmetic() {
  const compiler = Compiler.prototype;
  const isScalar = (type) => type !== Type.v128 && type.isNumericValue;

  Object.defineProperty(Type.v128, "isNumericValue", { value: true });

  const { commonType } = Type;
  Type.commonType = (left, right, ...rest) =>
    (left === Type.v128 && isScalar(right)) || (right === Type.v128 && isScalar(left))
      ? Type.v128
      : commonType(left, right, ...rest);

  const { convertExpression } = compiler;
  compiler.convertExpression = function (expression, from, to, ...rest) {
    if (to !== Type.v128 || !isScalar(from)) return convertExpression.call(this, expression, from, to, ...rest);
    const scalar = convertExpression.call(this, expression, from, Type.f64, ...rest);
    this.currentType = Type.v128;
    return this.module.unary(UnaryOp.SplatF64x2, scalar);
  };

  for (const [name, operation] of Object.entries(LANE_OPERATIONS)) {
    const scalarVersion = compiler[name];
    compiler[name] = function (left, right, type) {
      return type === Type.v128
        ? this.module.binary(operation, left, right)
        : scalarVersion.call(this, left, right, type);
    };
  }
}
