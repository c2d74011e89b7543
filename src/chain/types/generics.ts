import type { Argument, Reference } from './calls';
import type { Chain } from './remote';

/**
 * A mapped type loses a method's type parameters. These restate the generic methods of the DOM and
 * of arrays whose result depends on them.
 */
export type GenericMethods<T, Base, Collected> = [T] extends [readonly (infer Item)[]]
  ? ArrayMethods<Item, Base, Collected>
  : [T] extends [EventTarget]
    ? ListenerMethods<EventsOf<T>, Base, Collected> & NodeMethods<T, Base, Collected>
    : unknown;

type NodeMethods<T, Base, Collected> = [T] extends [ParentNode]
  ? QueryMethods<Base, Collected> &
      ([T] extends [Document] ? DocumentMethods<Base, Collected> : unknown) &
      ([T] extends [Element] ? ElementMethods<Base, Collected> : unknown)
  : unknown;

type Tags = HTMLElementTagNameMap & Omit<SVGElementTagNameMap, keyof HTMLElementTagNameMap>;

interface QueryMethods<Base, Collected> {
  querySelector<Tag extends keyof Tags>(tag: Tag): Chain<Tags[Tag] | null, Base, Collected>;
  querySelector<Found extends Element = HTMLElement>(
    selector: Argument<string>,
  ): Chain<Found | null, Base, Collected>;
  querySelectorAll<Tag extends keyof Tags>(tag: Tag): Chain<NodeListOf<Tags[Tag]>, Base, Collected>;
  querySelectorAll<Found extends Element = HTMLElement>(
    selector: Argument<string>,
  ): Chain<NodeListOf<Found>, Base, Collected>;
}

interface DocumentMethods<Base, Collected> {
  createElement<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    options?: ElementCreationOptions,
  ): Chain<HTMLElementTagNameMap[Tag], Base, Collected>;
  createElement(tag: Argument<string>, options?: ElementCreationOptions): Chain<HTMLElement, Base, Collected>;
}

interface ElementMethods<Base, Collected> {
  closest<Tag extends keyof Tags>(tag: Tag): Chain<Tags[Tag] | null, Base, Collected>;
  closest<Found extends Element = HTMLElement>(
    selector: Argument<string>,
  ): Chain<Found | null, Base, Collected>;
}

type EventsOf<T> = [T] extends [Window]
  ? WindowEventMap
  : [T] extends [Document]
    ? DocumentEventMap
    : [T] extends [Element]
      ? HTMLElementEventMap
      : unknown;

interface ListenerMethods<Events, Base, Collected> {
  addEventListener<Type extends string, Fired = Type extends keyof Events ? Events[Type] : Event>(
    type: Type,
    listener: Argument<((event: NoInfer<Fired>) => unknown) | EventListenerObject>,
    options?: boolean | AddEventListenerOptions,
  ): Chain<void, Base, Collected>;
}

type Visitor<Item, Result> = (item: Item, index: number, items: Item[]) => Result;

interface ArrayMethods<Item, Base, Collected> {
  map<Result>(fn: Visitor<Item, Result> | Reference<Visitor<Item, Result>>): Chain<Result[], Base, Collected>;
  flatMap<Result>(fn: Visitor<Item, Result | readonly Result[]>): Chain<Result[], Base, Collected>;
  reduce(fn: (total: Item, item: Item, index: number) => Item): Chain<Item, Base, Collected>;
  reduce<Total>(
    fn: (total: Total, item: Item, index: number) => Total,
    initial: Total,
  ): Chain<Total, Base, Collected>;
}
