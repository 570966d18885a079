export interface MenuItem {
  readonly label: string
  readonly description?: string
  run(): unknown
}
