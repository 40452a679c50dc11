/** Does jobs one after another while its caller goes on. After one has failed, the rest are left undone. */
export class Background {
  private queue = Promise.resolve();
  private failure?: { error: unknown };

  add(job: () => void | Promise<void>): void {
    this.queue = this.queue
      .then(() => (this.failure ? undefined : job()))
      .catch((error: unknown) => void (this.failure = { error }));
  }

  throwFailure(): void {
    if (this.failure) throw this.failure.error;
  }

  /** Never rejects. */
  idle(): Promise<void> {
    return this.queue;
  }

  async finish(): Promise<void> {
    await this.queue;
    this.throwFailure();
  }
}
