import '@fontsource-variable/inter/wght.css'
import './theme/base.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import { registerForms } from './forms/register'
import AppShell from './shell/AppShell.vue'
import { connect } from './stores/connection'
import { useNotices } from './stores/notices'

try {
  await connect()
  const app = createApp(AppShell).use(createPinia())
  registerForms(app)
  app.config.errorHandler = (error) => useNotices().report(error)
  app.mount('#app')
} catch (error) {
  document.body.textContent = (error as Error).message
}
