/** Tells when a quantity that should fall has stopped falling. */
export class Plateau {
  private mark = Infinity;
  private idle = 0;

  /** Progress is a fall by `share` of the value within `patience` observations. */
  constructor(
    private readonly patience: number,
    private readonly share: number = 0,
  ) {}

  isReachedAt(value: number): boolean {
    if (value < this.mark * (1 - this.share)) [this.mark, this.idle] = [value, 0];
    else this.idle++;
    return this.idle >= this.patience;
  }
}
