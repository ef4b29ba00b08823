// A graph of ONNX operators, and its bytes. The field numbers are those of onnx.proto.
import { PbfWriter } from "pbf";

export const TYPES = { int64: 7, string: 8, double: 11 } as const;

/** A size is a number, or the name of one that is known only at run time. */
export interface Port {
  name: string;
  type: keyof typeof TYPES;
  shape?: readonly (number | string)[];
}

type Attribute = number | readonly number[] | readonly string[] | Graph;
type Writing = (out: PbfWriter) => void;

const [INT, GRAPH, INTS, STRINGS] = [2, 5, 7, 8];
const ML_DOMAIN = "ai.onnx.ml";
const IR_VERSION = 8;
const OPSETS = { "": 17, [ML_DOMAIN]: 2 };

function message(out: PbfWriter, field: number, write: Writing): void {
  out.writeMessage(field, (writing: Writing, inner) => writing(inner), write);
}

/** Values go by their names. Those that the graph makes start with `prefix`. */
export class Graph {
  private readonly parts: Writing[] = [];
  private count = 0;

  constructor(private readonly prefix: string) {}

  /** For the body of a loop. */
  inner(): Graph {
    return new Graph(`${this.newName()}_`);
  }

  input(port: Omit<Port, "name">, name = this.newName()): string {
    this.parts.push((out) => message(out, 11, portOf({ ...port, name })));
    return name;
  }

  output(value: string, port: Omit<Port, "name">, name = this.newName()): void {
    this.node("Identity", [value], [name], {});
    this.parts.push((out) => message(out, 12, portOf({ ...port, name })));
  }

  op(type: string, inputs: readonly string[], attributes: Record<string, Attribute> = {}): string {
    return this.node(type, inputs, [this.newName()], attributes)[0];
  }

  /** For an operator with two results. */
  pair(type: string, inputs: readonly string[], attributes: Record<string, Attribute>): readonly string[] {
    return this.node(type, inputs, [this.newName(), this.newName()], attributes);
  }

  doubles(values: ArrayLike<number>, shape: readonly number[] = [values.length]): string {
    return this.constant("double", shape, (out) =>
      out.writeBytesField(9, new Uint8Array(Float64Array.from(values).buffer)),
    );
  }

  integers(values: ArrayLike<number>): string {
    const bytes = new Uint8Array(BigInt64Array.from(Array.from(values), BigInt).buffer);
    return this.constant("int64", [values.length], (out) => out.writeBytesField(9, bytes));
  }

  strings(values: readonly string[]): string {
    return this.constant("string", [values.length], (out) => {
      for (const value of values) out.writeStringField(6, value);
    });
  }

  /** The whole file, with `notes` as its metadata. */
  toModel(notes: Record<string, string>): Uint8Array<ArrayBuffer> {
    const out = new PbfWriter();
    out.writeVarintField(1, IR_VERSION);
    out.writeStringField(2, "pith");
    message(out, 7, this.write);
    for (const [domain, version] of Object.entries(OPSETS)) {
      message(out, 8, (opset) => {
        opset.writeStringField(1, domain);
        opset.writeVarintField(2, version);
      });
    }
    for (const [key, value] of Object.entries(notes)) {
      message(out, 14, (note) => {
        note.writeStringField(1, key);
        note.writeStringField(2, value);
      });
    }
    return new Uint8Array(out.finish());
  }

  private readonly write: Writing = (out) => {
    out.writeStringField(2, this.prefix);
    for (const part of this.parts) part(out);
  };

  private newName(): string {
    return `${this.prefix}${++this.count}`;
  }

  private constant(type: Port["type"], shape: readonly number[], writeValues: Writing): string {
    const name = this.newName();
    this.parts.push((out) =>
      message(out, 5, (tensor) => {
        for (const size of shape) tensor.writeVarintField(1, size);
        tensor.writeVarintField(2, TYPES[type]);
        tensor.writeStringField(8, name);
        writeValues(tensor);
      }),
    );
    return name;
  }

  private node(
    type: string,
    inputs: readonly string[],
    outputs: readonly string[],
    attributes: Record<string, Attribute>,
  ): readonly string[] {
    this.parts.push((out) =>
      message(out, 1, (node) => {
        for (const input of inputs) node.writeStringField(1, input);
        for (const output of outputs) node.writeStringField(2, output);
        node.writeStringField(4, type);
        for (const [name, value] of Object.entries(attributes)) message(node, 5, Graph.attributeOf(name, value));
        if (type === "LabelEncoder") node.writeStringField(7, ML_DOMAIN);
      }),
    );
    return outputs;
  }

  private static attributeOf(name: string, value: Attribute): Writing {
    return (out) => {
      out.writeStringField(1, name);
      if (typeof value === "number") {
        out.writeVarintField(3, value);
        out.writeVarintField(20, INT);
      } else if (value instanceof Graph) {
        message(out, 6, value.write);
        out.writeVarintField(20, GRAPH);
      } else {
        for (const item of value) {
          if (typeof item === "number") out.writeVarintField(8, item);
          else out.writeStringField(9, item);
        }
        out.writeVarintField(20, typeof value[0] === "number" ? INTS : STRINGS);
      }
    };
  }
}

function portOf({ name, type, shape }: Port): Writing {
  const writeShape: Writing = (out) => {
    for (const size of shape ?? []) {
      message(out, 1, (dimension) =>
        typeof size === "number" ? dimension.writeVarintField(1, size) : dimension.writeStringField(2, size),
      );
    }
  };
  const writeTensorType: Writing = (out) => {
    out.writeVarintField(1, TYPES[type]);
    if (shape) message(out, 2, writeShape);
  };
  return (out) => {
    out.writeStringField(1, name);
    message(out, 2, (kind) => message(kind, 1, writeTensorType));
  };
}
