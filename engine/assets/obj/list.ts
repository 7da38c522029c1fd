/** A typed array that grows as it is filled. Only the first `length` of `values` count. */
export class List<Values extends Float32Array | Int32Array> {
  values: Values;
  length = 0;

  constructor(private readonly Type: new (length: number) => Values) {
    this.values = new Type(16);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new this.Type(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }
}
